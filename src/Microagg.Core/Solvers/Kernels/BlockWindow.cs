using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Costs;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// The block solver's scratch: a run of cuts short enough to stay in cache, numbered from its first. Each array has
/// room for one more group of ends.
/// </summary>
internal readonly unsafe struct BlockWindow
{
    /// <summary>The ends that are searched together. No vector is wider.</summary>
    public const int Group = 8;

    private const int Arrays = 12;

    public readonly double* Gaps;

    /// <summary>The weight of the point after each cut.</summary>
    public readonly double* Weights;

    public readonly double* Openings;

    public readonly double* Closings;

    /// <summary>The least cost up to each cut, less a running total.</summary>
    public readonly double* Best;

    /// <summary>Where the last cluster of that solution starts.</summary>
    public readonly double* BestStarts;

    /// <summary>Each cut as the start of a cluster. Its term includes <see cref="Best"/>.</summary>
    public readonly SideArrays Starts;

    /// <summary>Each cut as the end of a cluster.</summary>
    public readonly SideArrays Ends;

    /// <summary>Room for a <see cref="MedianTable{TCost}"/>.</summary>
    public readonly double* Medians;

    public BlockWindow(double* memory, int capacity)
    {
        long stride = Stride(capacity);
        Gaps = memory;
        Weights = Gaps + stride;
        Openings = Weights + stride;
        Closings = Openings + stride;
        Best = Closings + stride;
        BestStarts = Best + stride;
        Starts = new SideArrays(BestStarts + stride, stride);
        Ends = new SideArrays(Starts.Masses + stride, stride);
        Medians = Ends.Masses + stride;
    }

    public static long RoomFor(int capacity, int medianRoomPerCut) => (Arrays + medianRoomPerCut) * Stride(capacity);

    /// <summary>Reads so many cuts, from the cut <paramref name="first"/> of the line.</summary>
    public void Read(Stretch line, int first, int cuts)
    {
        line.ReadGaps(first, new Span<double>(Gaps, cuts));
        line.ReadWeights(first, new Span<double>(Weights, cuts - 1));
        line.ReadRule(first, new Span<double>(Openings, cuts), new Span<double>(Closings, cuts));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(nint start, nint end) => Openings[start] <= Closings[end];

    // An odd number of groups, so that the arrays do not compete for the same cache sets.
    private static long Stride(int capacity) => ((capacity / Group + 2L) | 1) * Group;
}

/// <summary>A <see cref="Side"/> for each cut.</summary>
internal readonly unsafe struct SideArrays(double* memory, long stride)
{
    public readonly double* Terms = memory;
    public readonly double* Factors = memory + stride;
    public readonly double* Masses = memory + 2 * stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(nint cut, Side side)
    {
        Terms[cut] = side.Term;
        Factors[cut] = side.Factor;
        Masses[cut] = side.Mass;
    }

    /// <summary>One cut's side, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sides At(nint cut) => new(Vector.Create(Factors[cut]), Vector.Create(Masses[cut]));

    /// <summary>The sides of consecutive cuts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sides From(nint cut) => new(Vector.Load(Factors + cut), Vector.Load(Masses + cut));
}
