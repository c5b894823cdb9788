using Microagg.Parquet.Files;
using Microagg.Tables;
using Microagg.Tables.Audit;
using Microagg.Tables.Grouping;

namespace Microagg.Files.Runs;

/// <summary>The runs that only read.</summary>
internal static class Measuring
{
    public static GroupReport Check(FileRun run, AnonymizationPlan plan)
    {
        string[] wanted = [.. PlanRules.ForCheck(plan).Columns, .. plan.RuleColumns.Names];
        return GroupAudit.Check(run.Open(wanted, plan.Missing), plan, run.Job);
    }

    public static IReadOnlyList<ColumnSweep> Sweep(FileRun run, AnonymizationPlan plan, IReadOnlyList<int> ks)
    {
        PlanLimits.RequireSeparateColumns(plan, "A sweep");
        int[] ascending = [.. ks.Append(plan.K).Distinct().Order()];
        ITableFile table = run.Open([.. plan.Columns, .. plan.RuleColumns.Names], plan.Missing);
        var sweeps = TableEngine.Sweep(table, plan with { K = ascending[0] }, ascending, run.Job);
        return [.. sweeps.Select(sweep => new ColumnSweep(sweep.Column, sweep.Points))];
    }
}
