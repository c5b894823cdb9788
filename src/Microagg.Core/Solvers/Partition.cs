using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>The cuts of a solution: cluster c is the points from <c>this[c]</c> up to <c>this[c + 1]</c>.</summary>
internal readonly struct Partition : IDisposable
{
    private readonly Rented<int> _cuts;

    public Partition(ReadOnlySpan<int> cuts)
        : this(cuts.Length - 1) => cuts.CopyTo(_cuts.Span);

    private Partition(int clusters) => (_cuts, Count) = (new Rented<int>(clusters + 1), clusters);

    /// <summary>The number of clusters.</summary>
    public int Count { get; }

    public ReadOnlySpan<int> Cuts => _cuts.Span;

    public int this[int cluster] => _cuts.Array[cluster];

    /// <summary>The paper's backtracking, which returns the cuts.</summary>
    /// <param name="starts">
    /// For each cut, where the last cluster of the best solution up to it starts. Overwritten.
    /// </param>
    [MethodImpl(Compile.Kernel)]
    public static Span<int> Backtrack(Span<int> starts)
    {
        // The cuts pile up at the end of the array, always above the entries still to be read.
        int top = starts.Length;
        for (int cut = starts.Length - 1; cut > 0;)
        {
            int start = starts[cut];
            starts[--top] = cut;
            cut = start;
        }

        starts[--top] = 0;
        return starts[top..];
    }

    /// <summary>
    /// Joins cuts counted from the line's start with cuts counted from its end. Both end where they meet.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static Partition Join(ReadOnlySpan<int> lower, ReadOnlySpan<int> mirrored)
    {
        var joined = new Partition(lower.Length + mirrored.Length - 2);
        Span<int> cuts = joined._cuts.Span;
        lower.CopyTo(cuts);
        for (int i = 0, points = lower[^1] + mirrored[^1]; i < mirrored.Length; i++)
            cuts[^(i + 1)] = points - mirrored[i];
        return joined;
    }

    public void Dispose() => _cuts.Dispose();
}
