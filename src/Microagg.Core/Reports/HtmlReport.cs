namespace Microagg.Reports;

/// <summary>The report for people: one page that loads nothing and runs nothing.</summary>
internal static class HtmlReport
{
    private const string Head = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Anonymization report</title>
        <style>
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; }
        body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
        h2 { margin: 2rem 0 .5rem; border-bottom: 1px solid #d8dde5; }
        h1, h2, p, li, dt, dd { overflow-wrap: anywhere; }
        .promise { background: #edf4fb; border-left: 4px solid #2867a8; padding: .7rem 1rem; font-size: 1.1rem; }
        dl, .charts { display: flex; flex-wrap: wrap; gap: .6rem 2rem; }
        dt, figcaption, small { color: #586374; font-size: .85rem; }
        dd { margin: 0; font-weight: 600; }
        table { border-collapse: collapse; }
        th, td { padding: .1rem 0 .1rem 2rem; text-align: right; border-bottom: 1px solid #e3e7ed; }
        th:first-child, td:first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere; }
        figure { margin: 0; flex: 0 1 22rem; }
        svg { width: 100%; font-size: 11px; fill: #586374; }
        .grid { stroke: #e3e7ed; } .first { fill: #2867a8; } .second { fill: #e39a3b; }
        </style>
        <h1>Anonymization report</h1>

        """;

    private const string Foot = """
        <p><small>Information loss is SSE / SST, weighted if there are weights. IL1s is the sum of |x − x′| / (√2 · sd).
        Bins that are too small to be a group are merged, and such categories are not named. Variances of dates are in
        days², and those of times in seconds².</small></p>
        </html>

        """;

    public static string Render(AnonymizationReport report)
    {
        var guarantee = new Guarantee(report);
        string[] parts =
        [
            Head,
            $"<p class=\"promise\">{Html.Escape(guarantee.Promise)}</p>\n",
            Settings(report, guarantee),
            Html.Section("What this does not cover", guarantee.Limits()),
            Html.Section("Warnings", report.Warnings),
            report.Combination is { } combination ? Combination(combination, report.K) : "",
            .. report.Columns.Select(column => Column(column, report.K)),
            .. report.Suppressed.Select(column => Suppressed(column, report.Rows)),
            Foot,
        ];
        return string.Concat(parts);
    }

    private static string Settings(AnonymizationReport report, Guarantee guarantee) =>
        Html.Facts(
            ("Rows", Spelling.Count(report.Rows)),
            ("k", $"{report.K}"),
            ("Persons", report.Plan.Person),
            ("Diverse", report.Plan.Diverse is { } diverse ? $"{diverse}, l = {report.Plan.L}" : null),
            ("Weights", report.Plan.Weight),
            ("Grouping", report.Plan.Joint ? "joint" : "each column alone"),
            ("Strata", Names(report.Plan.By)),
            ("Suppressed", Names(report.Plan.Suppress)),
            ("Missing codes", Names(report.Plan.Missing)),
            ("Replacement", report.Plan.AsRange ? "range" : guarantee.Replacement),
            ("Cost", guarantee.Cost),
            ("Ties", guarantee.Ties),
            ("Dropped", Names(report.Plan.Drop)),
            ("Rows not covered", Spelling.Count(report.RowsNotCovered))
        );

    private static string Combination(GroupReport groups, int k)
    {
        string bounds = groups.FewestSensitiveValues is null ? "k" : "k or l";
        string facts = Html.Facts(
            ("Groups", Spelling.Count(groups.Groups)),
            ("Smallest group", Spelling.Count(groups.SmallestGroup)),
            ("Fewest persons", Fewest(groups.FewestPersons)),
            ("Fewest sensitive values", Fewest(groups.FewestSensitiveValues)),
            ($"Rows in groups below {bounds}", Spelling.Count(groups.RowsBelowK))
        );
        string charts = Html.Charts(Charts.GroupSizes(groups.GroupSizes, k));
        return Html.Heading($"Together: {Names(groups.Columns)}") + facts + charts;
    }

    private static string Column(ColumnReport column, int k)
    {
        string facts = Html.Facts(
            ("Type", column.Type.ToString()),
            ("Missing", Spelling.Count(column.Missing)),
            ("Blanked", Spelling.Count(column.Blanked)),
            ("Groups", Spelling.Count(column.Groups)),
            ("Smallest group", Spelling.Count(column.SmallestGroup)),
            ("Fewest persons", Fewest(column.FewestPersons)),
            ("Fewest sensitive values", Fewest(column.FewestSensitiveValues)),
            ("Information loss", Spelling.Percent(column.InformationLoss)),
            ("IL1s", Spelling.Digits(column.IL1s, 5)),
            ("Released unchanged", Spelling.Share(column.ShareUnchanged)),
            ("Within 1% of the true value", column.ShareWithinOnePercent is { } near ? Spelling.Share(near) : "–"),
            ("Mean, before → after", $"{Mean(column.MeanBefore)} → {Mean(column.MeanAfter)}"),
            ("Weighted mean, before → after", WeightedMeans()),
            ("Variance, before → after", $"{Variance(column.VarianceBefore)} → {Variance(column.VarianceAfter)}")
        );
        string sizes = Charts.GroupSizes(column.GroupSizes, k);
        string charts = Html.Charts(Charts.Distribution(column), sizes, Charts.Sweep(column));
        return Html.Heading(column.Name) + facts + charts;

        string Mean(double mean) => Spelling.Value(mean, column.Type);

        string? WeightedMeans() =>
            column is { WeightedMeanBefore: { } before, WeightedMeanAfter: { } after }
                ? $"{Mean(before)} → {Mean(after)}"
                : null;

        static string Variance(double variance) => Spelling.Digits(variance, 6);
    }

    private static string Suppressed(SuppressionReport column, long rows)
    {
        string facts = Html.Facts(
            ("Blanked cells", Spelling.Count(column.Blanked)),
            ("Share of all rows", Spelling.Share((double)column.Blanked / Math.Max(rows, 1)))
        );
        string[][] categories = [.. column.Categories.Select(Cells)];
        return Html.Heading(column.Name) + facts + Html.Table(["Category", "Rows", "Blanked", "Share"], categories);

        static string[] Cells(CategoryReport each) =>
            [each.Value, Spelling.Count(each.Rows), Spelling.Count(each.Blanked), Spelling.Share(each.Share)];
    }

    private static string? Fewest(int? count) => count is null ? null : Spelling.Count(count.Value);

    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "none" : string.Join(", ", names);
}
