using System.Numerics;
using Microagg.Models;
using Microagg.Solvers;
using Microagg.Sorting;

namespace Microagg.Tables.Mappers;

/// <summary>Sees a column in the first pass, and decides how the second will replace it.</summary>
internal interface IMapper<T>
    where T : unmanaged, INumber<T>
{
    void Observe(Chunk<T> chunk);

    Mapping<T> Solve();
}

/// <summary>How a column is replaced.</summary>
/// <param name="Label">Finds the clusters of the next values that are not null; -1 for NaN.</param>
/// <param name="Replacements">For each cluster, its value in the column's type.</param>
/// <param name="Unrounded">For each cluster, its value as a double, if those are to be written.</param>
internal sealed record Mapping<T>(Action<ReadOnlySpan<T>, Span<int>> Label, T[] Replacements, double[]? Unrounded)
    where T : unmanaged, INumber<T>
{
    /// <summary>The optimal mapping of a column with these distinct values.</summary>
    public static Mapping<T> Solve(SortedValues<T> distinct, Problem problem, AnonymizationPlan plan, ColumnType type)
    {
        // At most k - 1 equal values are ever needed to fill up a neighbour. A custom cost may want more.
        long edge = problem.Options.CustomCost is null ? problem.K - 1 : Sort.MostRows;
        using SortedValues<T>? split = plan.Ties is Ties.Split && distinct.Rows is not null ? distinct.SplitTies(edge) : null;
        SortedValues<T> points = split ?? distinct;
        using Partition partition = Optimizer.Solve(points, problem);

        var replacements = new T[partition.Count];
        double[]? unrounded = plan.AsDouble ? new double[partition.Count] : null;
        double unit = plan.AsDouble ? type.Unit : 1;
        for (int c = 0; c < partition.Count; c++)
        {
            var cluster = new Cluster<T>(points, partition[c], partition[c + 1]);
            replacements[c] = cluster.Replace(problem.Replacement);
            unrounded?[c] = cluster.Unrounded(problem.Replacement) / unit + 0.0;
        }

        var labeller = new Labeller<T>(points, partition);
        return new Mapping<T>((values, labels) => labeller.Label(values, labels, problem.Workers), replacements, unrounded);
    }
}
