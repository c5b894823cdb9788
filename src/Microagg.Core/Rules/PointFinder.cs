using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Models;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Rules;

/// <summary>Finds rows again among the distinct values that were sorted without them.</summary>
internal static class PointFinder
{
    /// <summary>The point of a row that takes no part in the fit.</summary>
    public const int None = -1;

    /// <summary>Gives each value's point. NaN and the infinities have none.</summary>
    public static void Find<T>(SortedValues<T> distinct, ReadOnlySpan<T> values, Span<int> points, Workers workers)
        where T : unmanaged, INumber<T>
    {
        var index = new CutIndex<T>(distinct.Values[..Math.Max(distinct.Count - 1, 0)]);
        workers.Map(values, points, index.ClustersOf);
        index.Release();
        if (Number.IsFloat<T>())
            LeaveOutInfinities(values, points);
    }

    [MethodImpl(Compile.Kernel)]
    private static void LeaveOutInfinities<T>(ReadOnlySpan<T> values, Span<int> points)
        where T : unmanaged, INumber<T>
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (T.IsInfinity(values[row]))
                points[row] = None;
        }
    }
}
