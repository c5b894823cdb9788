using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Numbers;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Models;

/// <summary>
/// The usual case of <see cref="Cluster{T}"/>, with the same arithmetic: the means and squared errors of floats without
/// weights. Its loop calls nothing, and so keeps everything in registers.
/// </summary>
internal static class Centroids
{
    /// <summary>Describes clusters up to the first that needs more care, and returns how many it did.</summary>
    /// <param name="sorted">The points.</param>
    /// <param name="bounds">The cuts around the clusters.</param>
    /// <param name="sizes">Receives their rows.</param>
    /// <param name="means">Receives their replacements.</param>
    /// <param name="total">Their costs are added to it.</param>
    [MethodImpl(Compile.Kernel)]
    public static unsafe int Describe<T>(
        SortedValues<T> sorted,
        ReadOnlySpan<int> bounds,
        Span<long> sizes,
        Span<T> means,
        ref double total
    )
        where T : unmanaged, INumber<T>
    {
        double paid = total;
        int cluster = 0;
        fixed (T* values = sorted.Values)
        fixed (long* rowsBefore = sorted.Rows)
        {
            for (; cluster < sizes.Length; cluster++)
            {
                nint start = bounds[cluster];
                nint end = bounds[cluster + 1];
                double least = double.CreateTruncating(values[start]);
                double sum = 0;
                double squares = 0;
                for (nint point = start + 1; point < end; point++)
                {
                    double offset = double.CreateTruncating(values[point]) - least;
                    double weighted = rowsBefore is null ? offset : RowsAt(rowsBefore + point) * offset;
                    sum += weighted;
                    squares += weighted * offset;
                }

                long size = rowsBefore is null ? end - start : rowsBefore[end] - rowsBefore[start];
                double mean = sum / size;
                double scatter = squares - sum * mean;
                if (!Cluster<T>.HasDigitsLeft(squares, scatter))
                    break;

                double centroid = double.MinNative(least + mean, double.CreateTruncating(values[end - 1]));
                sizes[cluster] = size;
                means[cluster] = Number.Canonical(T.CreateTruncating(centroid));
                paid += scatter;
            }
        }

        total = paid;
        return cluster;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe long RowsAt(long* rowsBefore) => rowsBefore[1] - rowsBefore[0];
}
