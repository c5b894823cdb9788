using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Solvers.Kernels;

/// <summary>
/// The lane solver's scratch: a few cuts of each lane's segment, side by side, and short enough to stay in cache. It
/// starts with the cuts of the frontiers, and goes on with the ends to solve.
/// </summary>
internal readonly unsafe struct LaneTile
{
    public const int Ends = 192;

    private const int Arrays = 7;

    public readonly Vector<double>* Gaps;

    /// <summary>The weight of the point after each cut.</summary>
    public readonly Vector<double>* Weights;

    public readonly Vector<double>* Openings;

    public readonly Vector<double>* Closings;

    /// <summary>The least cost up to each cut, less a running total.</summary>
    public readonly Vector<double>* Best;

    /// <summary>The points in the last cluster of that solution.</summary>
    public readonly Vector<double>* BestSizes;

    // Holds what is read for one lane, until it is dealt into that lane.
    private readonly double* _read;
    private readonly int _longest;

    public LaneTile(double* memory, int longest)
    {
        int cuts = longest + Ends;
        nuint misalignment = (nuint)memory % (nuint)sizeof(Vector<double>);
        Gaps = (Vector<double>*)((byte*)memory - misalignment) + 1;
        Best = Gaps + cuts;
        BestSizes = Best + cuts;
        Weights = BestSizes + cuts;
        Openings = Weights + cuts;
        Closings = Openings + cuts;
        _read = (double*)(Closings + cuts);
        _longest = longest;
    }

    public static int RoomFor(int longest) => (Arrays * (longest + Ends) + 1) * Vector<double>.Count;

    public void Import(int lane, Frontier frontier) => Deal(frontier.Costs, Best, lane);

    public void Export(int lane, Frontier frontier)
    {
        for (int cut = 0; cut < _longest; cut++)
            frontier.Costs[cut] = ((double*)(Best + cut))[lane];
    }

    /// <summary>Reads the cuts of a frontier and so many ends after it into one lane.</summary>
    public void Read(int lane, Stretch line, Frontier frontier, int ends)
    {
        int cuts = _longest + ends;
        var one = new Span<double>(_read, cuts);
        var other = new Span<double>(_read + cuts, cuts);
        line.ReadGaps(frontier.FirstCut, one);
        Deal(one, Gaps, lane);
        if (line.Line.IsPlain)
            return;

        line.ReadWeights(frontier.FirstCut, one[..^1]);
        Deal(one[..^1], Weights, lane);
        if (line.Line.GoesByRows)
            return;

        line.ReadRule(frontier.FirstCut, one, other);
        Deal(one, Openings, lane);
        Deal(other, Closings, lane);
    }

    /// <summary>Writes the best starts of one lane's ends, which follow the cut <paramref name="solved"/>.</summary>
    [MethodImpl(Compile.Kernel)]
    public void WriteStarts(int lane, int solved, Span<int> starts)
    {
        double* size = (double*)(BestSizes + _longest) + lane;
        int end = solved;
        foreach (ref int start in starts)
        {
            end++;
            start = end - double.ConvertToIntegerNative<int>(*size);
            size += Vector<double>.Count;
        }
    }

    /// <summary>Makes the last costs those of the frontiers, after so many ends were solved.</summary>
    public void MoveOn(int ends) =>
        new Span<Vector<double>>(Best + ends, _longest).CopyTo(new Span<Vector<double>>(Best, _longest));

    [MethodImpl(Compile.Kernel)]
    private static void Deal(ReadOnlySpan<double> numbers, Vector<double>* array, int lane)
    {
        double* place = (double*)array + lane;
        foreach (double number in numbers)
        {
            *place = number;
            place += Vector<double>.Count;
        }
    }
}
