using Microagg.Costs;

namespace Microagg.Solvers;

/// <summary>
/// The block solver's scratch: a stretch of cuts short enough to stay in cache. Each array is indexed by the cut's
/// number on the whole line, and has room for one more vector at its end.
/// </summary>
internal unsafe struct BlockWindow(double* memory, int capacity)
{
    public const int Lanes = 8;

    private const int Arrays = 7;
    private const int MedianRoomPerCut = MedianTable<AbsoluteError>.RoomPerCut;

    public double* Gaps = memory;

    /// <summary>The rows before each cut.</summary>
    public double* Rows = memory + Stride(capacity);

    /// <summary>The least cost up to each cut, less a running total.</summary>
    public double* Best = memory + 2 * Stride(capacity);

    /// <summary>For each start, <see cref="Best"/> plus the cost's start term.</summary>
    public double* StartTerms = memory + 3 * Stride(capacity);

    public double* StartFactors = memory + 4 * Stride(capacity);

    public double* EndTerms = memory + 5 * Stride(capacity);

    public double* EndFactors = memory + 6 * Stride(capacity);

    /// <summary>Room for a <see cref="MedianTable{TCost}"/>.</summary>
    public readonly double* Medians = memory + Arrays * Stride(capacity);

    private int _first;

    public static int RoomFor(int capacity, bool medians) =>
        checked((int)((Arrays + (medians ? MedianRoomPerCut : 0)) * Stride(capacity)));

    /// <summary>
    /// Starts the window at a later cut, keeps the costs before <paramref name="unsolved"/>, and returns its last cut.
    /// </summary>
    public int MoveTo(Stretch line, int first, int unsolved)
    {
        int shift = first - _first,
            length = Math.Min(capacity, line.Count + 1 - first);
        new Span<double>(Best + first, unsolved - first).CopyTo(new Span<double>(Best + _first, capacity));
        _first = first;
        Gaps -= shift;
        Rows -= shift;
        Best -= shift;
        StartTerms -= shift;
        StartFactors -= shift;
        EndTerms -= shift;
        EndFactors -= shift;
        line.Read(first, new Span<double>(Gaps + first, length), new Span<double>(Rows + first, length));
        return first + length - 1;
    }

    private static long Stride(int capacity) => capacity + Lanes;
}
