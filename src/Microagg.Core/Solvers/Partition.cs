using System.Runtime.CompilerServices;
using Microagg.Threading;

namespace Microagg.Solvers;

/// <summary>The cuts of a solution: cluster c is the points from <c>this[c]</c> up to <c>this[c + 1]</c>.</summary>
internal readonly struct Partition : IDisposable
{
    private readonly Rented<int> _cuts;

    public Partition(ReadOnlySpan<int> cuts)
    {
        _cuts = new Rented<int>(cuts.Length);
        cuts.CopyTo(_cuts.Span);
        Count = cuts.Length - 1;
    }

    /// <summary>The number of clusters.</summary>
    public int Count { get; }

    public ReadOnlySpan<int> Cuts => _cuts.Span;

    public int this[int cluster] => _cuts.Array[cluster];

    /// <summary>The paper's backtracking.</summary>
    /// <param name="starts">For each cut, where the last cluster of the best solution up to it starts. Overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Partition Backtrack(Span<int> starts)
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
        return new Partition(starts[top..]);
    }

    public void Dispose() => _cuts.Dispose();
}
