using Microagg.Runtime;
using Microagg.Tables.Data;

namespace Microagg.Tables.Grouping;

/// <summary>A plan's names as columns of one table, checked against each other.</summary>
internal sealed record ResolvedPlan(AnonymizationPlan Plan)
{
    public required int[] Columns { get; init; }

    /// <summary>The missing codes of each of <see cref="Columns"/>.</summary>
    public required string[][] Codes { get; init; }

    public required NamedColumn[] By { get; init; }

    public required NamedColumn[] Suppress { get; init; }

    public required int[] Drop { get; init; }

    public GroupRule Rule { get; } = new(Plan.K);

    /// <summary>Whether the promise is about combinations of values, for which each row must be known.</summary>
    public bool HasStrata => Plan.Joint || By.Length > 0 || Suppress.Length > 0;

    /// <summary>Whether several columns share one grouping.</summary>
    public bool IsJoint => Plan.Joint && Columns.Length > 1;

    public static ResolvedPlan Of(ITable table, AnonymizationPlan plan, Job job)
    {
        ArgumentNullException.ThrowIfNull(plan);
        PlanRules.Require(plan);
        if (plan.K == 1)
            job.Warn("With k = 1 every value may stand alone, so nothing is protected.");
        if (PlanRules.ImpliesJoint(plan))
            job.Warn($"The columns are grouped as with {Setting.Joint}, since suppression is for their combination.");

        var lookup = ColumnLookup.Of(table);
        int[] columns = lookup.Find(plan.Columns);
        int[] by = lookup.Find(plan.By);
        int[] suppress = lookup.Find(plan.Suppress);
        int[] drop = lookup.FindWithTwins(plan.Drop);
        RequireDistinct(table, [.. columns, .. by, .. suppress, .. drop]);
        return new ResolvedPlan(plan with { Joint = plan.Joint || PlanRules.ImpliesJoint(plan) })
        {
            Columns = columns,
            Codes = CodeList.ForEach(columns, plan.Missing, lookup),
            By = Named(table, by),
            Suppress = Named(table, suppress),
            Drop = drop,
        };
    }

    /// <summary>The types and missing codes of the columns that are replaced.</summary>
    public IReadOnlyList<NumericColumn> Describe(ITable table) => table.DescribeWithCodes(Columns, Codes);

    private static void RequireDistinct(ITable table, int[] columns)
    {
        HashSet<int> seen = [];
        foreach (int column in columns)
        {
            if (!seen.Add(column))
                throw MicroaggregationException.In(table.ColumnNames[column], "It is named more than once.");
        }
    }

    private static NamedColumn[] Named(ITable table, int[] columns) =>
        [.. columns.Select(column => new NamedColumn(column, table.ColumnNames[column]))];
}
