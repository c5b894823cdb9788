using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Solvers;

/// <summary>The cuts of a solution: cluster c is the points from <c>this[c]</c> up to <c>this[c + 1]</c>.</summary>
internal readonly struct Partition : IDisposable
{
    private readonly Rented<int> _cuts;

    public Partition(ReadOnlySpan<int> cuts)
        : this(new Rented<int>(cuts.Length), cuts.Length - 1) => cuts.CopyTo(_cuts.Span);

    /// <summary>Takes over a buffer that starts with the cuts.</summary>
    public Partition(Rented<int> cuts, int clusters)
    {
        _cuts = cuts;
        Count = clusters;
    }

    /// <summary>The number of clusters.</summary>
    public int Count { get; }

    public ReadOnlySpan<int> Cuts => _cuts.Span[..(Count + 1)];

    public ReadOnlyMemory<int> CutsInMemory => _cuts.Memory[..(Count + 1)];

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
        int cut = starts.Length - 1;
        while (cut > 0)
        {
            int start = starts[cut];
            starts[--top] = cut;
            cut = start;
        }

        starts[--top] = 0;
        return starts[top..];
    }

    public void Dispose() => _cuts.Dispose();
}
