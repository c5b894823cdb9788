using System.Numerics;
using Microagg.Numbers;
using Microagg.Solvers;
using Microagg.Tables.Audit;
using Microagg.Tables.Data;
using Microagg.Tables.Grouping;
using Microagg.Tables.Release;

namespace Microagg.Tables;

/// <summary>
/// Fits a <see cref="ColumnModel"/> from one pass over a column, or over its values and their counts.
/// </summary>
internal abstract class ModelFitter
{
    protected abstract FirstPass FirstPass { get; }

    public static ModelFitter For(NumericColumn column, AnonymizationPlan plan) =>
        column.Accept(new Factory(plan, null));

    /// <summary>Fits the plan's first column. If it has a second, that holds how often each value occurs.</summary>
    public static ColumnModel Fit(ITable table, AnonymizationPlan plan, Job job)
    {
        // A count is never a code.
        var resolved = ResolvedPlan.Of(table, plan, job);
        string[][] codes = [.. resolved.Codes.Select((own, place) => place == 0 ? own : [])];
        IReadOnlyList<NumericColumn> columns = table.DescribeWithCodes(resolved.Columns, codes);

        RowCounts? counts = columns.Count > 1 ? new RowCounts(columns[1], table.RowsInMemory()) : null;
        ModelFitter fitter = columns[0].Accept(new Factory(plan, counts));
        var values = new ColumnReader(columns[0].Index, fitter.Observe);
        job.Read(table, counts is null ? [values] : [values, new ColumnReader(columns[1].Index, counts.Add)]);
        ColumnModel model = fitter.Finish();
        FirstPass.End(table, plan, [fitter.FirstPass], job);
        return model;
    }

    public abstract void Observe(Chunk chunk);

    public abstract ColumnModel Finish();

    private sealed class Factory(AnonymizationPlan plan, RowCounts? counts) : IColumnVisitor<ModelFitter>
    {
        public ModelFitter Visit<T>(NumericColumn<T> column)
            where T : unmanaged, INumber<T>
        {
            Problem problem = MicroaggregationException.Naming(column.Name, () => Problem.Of<T>(plan.K, plan.Options));
            ColumnRows<T>? rows = counts is null ? null : new ColumnRows<T>(column, counts.OfRow.Length);
            var distinct = new DistinctValues<T>(problem.Workers);
            if (rows is not null)
                distinct.AddLater(rows, counts!.OfRow);
            return new Fitter<T>(column, problem, distinct, rows is null ? distinct.Add : rows.Add);
        }
    }

    private sealed class Fitter<T>(
        NumericColumn<T> column,
        Problem problem,
        DistinctValues<T> distinct,
        Action<Chunk<T>> keep
    ) : ModelFitter
        where T : unmanaged, INumber<T>
    {
        private readonly FirstPass<T> _firstPass = new(column, distinct);

        protected override FirstPass FirstPass => _firstPass;

        public override void Observe(Chunk chunk) => keep(_firstPass.Take(chunk));

        public override ColumnModel Finish() => MicroaggregationException.Naming(column.Name, Solve);

        private ColumnModel Solve()
        {
            using Partition clusters = Optimizer.Solve(distinct.Sorted, problem);
            MicroaggregationModel<T> model = Microaggregation.ModelOf(distinct.Sorted, clusters, problem);
            if (!column.Codes.Numbers.IsEmpty)
            {
                var avoidingCodes = new ReplacementOutput<T>(column, problem.Replacement);
                model = model.With(codes: [], [.. avoidingCodes.Describe(distinct.Sorted, clusters)]);
            }

            return ColumnModel.Create(column.Name, model, column.Type).With([.. CodeTexts().Distinct()], Rules.RuleColumns.None);
        }

        /// <summary>A value is spelled in the one way that any format can read, and a word as it was given.</summary>
        private IEnumerable<string> CodeTexts() =>
            column.Codes.Texts.Zip(column.Codes.Values, (text, code) =>
                code is { } value ? ValueText.Spell(value, column.Type) : text
            );
    }
}
