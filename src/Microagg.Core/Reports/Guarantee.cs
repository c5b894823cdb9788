using Microagg.Solvers;

namespace Microagg.Reports;

/// <summary>A run's settings, and what they do and do not promise, in plain words.</summary>
internal sealed class Guarantee(AnonymizationReport report)
{
    private readonly AnonymizationPlan _plan = report.Plan;
    private readonly Problem _problem = Problem.Of<long>(report.K, report.Plan.Options);

    public string Replacement => Spelling.Hyphenated(_problem.Replacement);

    public string Cost => IsJoint ? "standardized-squared-error" : Spelling.Hyphenated(_problem.Cost);

    public string Ties => Spelling.Hyphenated(IsJoint ? Microagg.Ties.Split : _plan.Ties);

    /// <summary>The headline. It never says "each" of rows that it does not hold for.</summary>
    public string Promise
    {
        get
        {
            string subject = IsOverCombinations
                ? $"combination of {List([.. _plan.By, .. _plan.Suppress, .. _plan.Columns])}"
                : $"released value of {List(_plan.Columns)}";
            string strata = !IsOverCombinations && _plan.By.Count > 0 ? $" that also agree in {List(_plan.By)}" : "";
            string members = _plan.Person is null ? "rows" : $"distinct persons ({_plan.Person})";
            string variety = _plan.Diverse is null ? "" : $", with at least {_plan.L} values of {_plan.Diverse}";
            string claim = $"{subject} is shared by at least {_plan.K} {members}{strata}{variety}.";
            return Uncovered() is { } rows ? $"{rows} are not covered. In the others, each {claim}" : $"Each {claim}";
        }
    }

    private string Bound =>
        _plan is { Person: null, Diverse: null } ? $"{_plan.K}" : $"{_plan.RuleColumns.RuleAt(_plan.K)}";

    private bool IsOverCombinations => _plan.Joint || _plan.Suppress.Count > 0;

    private bool IsJoint => _plan.Joint && _plan.Columns.Count > 1;

    public IEnumerable<string> Limits()
    {
        if (report.RowsNotCovered > 0)
        {
            yield return $"{Spelling.Count(report.RowsNotCovered)} rows are not covered: too few others share their "
                + "stratum or their missing values.";
        }

        if (report.Columns.Any(column => column.Blanked > 0 && column.Blanked < _plan.K))
            yield return "This report's means give the total of fewer than k blanked values. Do not publish it.";
        else if (_plan.Person is not null && report.Columns.Any(column => column.Blanked > 0))
            yield return "This report's means give the total of the blanked values, perhaps of fewer than k persons.";
        if (!IsJoint && _plan.Columns.Count > 1 && report.Combination is { } together)
        {
            yield return "The columns were grouped one by one. Their combination leaves "
                + $"{Spelling.Count(together.RowsBelowK)} rows in groups below {Bound}; the joint mode groups them "
                + "together.";
        }

        if (!IsOverCombinations && _plan.By.Count == 0 && report.Columns.Any(column => column.Missing > 0))
            yield return "Missing values stay missing, and are not grouped.";
        if (_plan.Suppress.Count > 0)
            yield return "A blank tells that a row was unusual, and a column that recodes a category gives it back.";
        if (_plan.AsRange)
            yield return "A range's loss and risk are measured on the replacement that it stands for.";
        else if (_problem.Replacement is not (Microagg.Replacement.Centroid or Microagg.Replacement.Midrange))
            yield return "This kind of replacement is the real value of some row in the group.";
        yield return "Other columns are unchanged. Alone or together with these, they may still single out a row.";
        yield return _plan.Diverse is null
            ? "If all rows of a group agree in a sensitive column, knowing the group is enough to learn it."
            : "Distinct sensitive values may still mean much the same, and one may fill nearly all of a group.";
        yield return "It holds for this table alone: not for a subset of its rows, nor beside another release about "
            + "the same people.";
        yield return _plan.Person is null
            ? "It counts rows, not people. Somebody with several rows is less well hidden."
            : "A person's rows can be linked through any identifier that is kept, and together may single them out.";
        if (_plan.Weight is not null)
            yield return "A weight can itself identify, and a row with most of its group's weight is barely changed.";
    }

    private static string List(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    private string? Uncovered()
    {
        if (report.RowsNotCovered > 0)
            return $"{Spelling.Count(report.RowsNotCovered)} of {Spelling.Count(report.Rows)} rows";
        return report.Columns.Any(column => column.RowsBelowK > 0) ? "The few rows with a missing value" : null;
    }
}
