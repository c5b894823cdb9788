using System.Numerics;
using Microagg.Solvers;
using Microagg.Tables.Mappers;

namespace Microagg.Tables;

/// <summary>Anonymizes any table in two passes. Adapters only move columns in and out.</summary>
internal static class TableEngine
{
    /// <summary>
    /// Reads and solves the table, calls <paramref name="write"/>, and checks what was written. The adapter releases
    /// its result only if this returns.
    /// </summary>
    public static AnonymizationReport Anonymize(ITable table, AnonymizationPlan plan, Job job, Action<Rewrite> write)
    {
        var resolved = ResolvedPlan.Of(table, plan, job);
        ColumnRewriter[] rewriters = [.. table.Describe(resolved.Columns).Select(column => column.Accept(new Planner(plan, job)))];
        job.Expect(2.0 * table.Rows * rewriters.Length);
        table.Read([.. rewriters.Select(rewriter => new ColumnReader(rewriter.Column.Index, rewriter.Observe))], job);
        foreach (ColumnRewriter rewriter in rewriters)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            rewriter.Solve();
        }

        write(new Rewrite(rewriters, resolved.Drop, plan.KeepMetadata));

        ColumnReport[] columns = [.. rewriters.Select(rewriter => rewriter.Finish(plan.K))];
        if (columns.FirstOrDefault(column => column.Groups > 0 && column.SmallestGroup < plan.K) is { } small)
            throw new SmallGroupException($"Column '{small.Name}': A group would have {small.SmallestGroup} rows, fewer than k = {plan.K}.");
        if (columns.Length > 1)
            job.Warn("Each column is k-anonymous on its own. Their combination may still single out rows.");

        job.Complete();
        return new AnonymizationReport { Rows = rewriters[0].Rows, K = plan.K, Columns = columns, Warnings = job.Warnings };
    }

    private sealed class Planner(AnonymizationPlan plan, Job job) : IColumnVisitor<ColumnRewriter>
    {
        public ColumnRewriter Visit<T>(NumericColumn<T> column)
            where T : unmanaged, INumber<T>
        {
            if (plan.AsDouble && column.Type.IsTemporal)
                throw MicroaggregationException.In(column.Name, $"A {column.Type} cannot be written as a double.");

            Problem problem = MicroaggregationException.Naming(column.Name, () => Problem.Of<T>(plan.K, plan.Options));
            var mapper = new WholeColumnMapper<T>(column, problem, plan);
            return plan.AsDouble ? new ColumnRewriter<T, double>(column, mapper, job) : new ColumnRewriter<T, T>(column, mapper, job);
        }
    }
}
