using Microagg.Costs;
using Microagg.Solvers.Kernels;

namespace Microagg.Solvers;

/// <summary>
/// How a stretch is cut into segments. It follows from the stretch alone, so that results do not depend on the machine.
/// </summary>
/// <param name="FirstSeam">The cut at which the first segment starts.</param>
/// <param name="Length">The ends in each segment.</param>
/// <param name="WarmUp">How far before its seam each segment starts cold.</param>
/// <param name="Groups">The pieces of work that threads can share.</param>
/// <param name="UsesLanes">Whether a group is several segments in the lane solver, or one in the block solver.</param>
internal sealed record SegmentPlan(int FirstSeam, int Length, int WarmUp, int Groups, bool UsesLanes)
{
    /// <summary>A multiple of every vector width.</summary>
    private const int SegmentsInLanes = 8;

    // Up to these lengths of cluster, trying every start in lanes is quicker than the block solver's halving.
    private const int LongestPlainInLanes = 31;
    private const int LongestInLanes = 23;

    // Choices agree after about k² points. Eight times as many leave few seams to repair.
    private const int WarmUpPerSquaredLength = 2;
    private const int ShortestWarmUp = 32;

    // The warm-up is wasted work, so a segment should be long beside it.
    private const int WarmUpsInLanes = 8;
    private const int WarmUpsInBlocks = 24;
    private const int FewestWarmUps = 2;
    private const int ShortestGroup = 1 << 15;

    private static readonly SegmentPlan None = new(0, 0, 0, 0, UsesLanes: false);

    public int SegmentsPerGroup => UsesLanes ? SegmentsInLanes : 1;

    public int Segments => Groups * SegmentsPerGroup;

    public static SegmentPlan For<TCost>(Stretch line)
        where TCost : struct, ICost
    {
        long warmUp = ShortestWarmUp + (long)WarmUpPerSquaredLength * line.Longest * line.Longest;
        long shared = line.Count - line.Longest - warmUp;
        if (shared <= 0)
            return None;

        int mostInLanes = line.Line.IsPlain ? LongestPlainInLanes : LongestInLanes;
        bool fitsLanes = line.Longest <= mostInLanes && !TCost.MedianHasTies;
        bool usesLanes = fitsLanes && shared >= SegmentsInLanes * FewestWarmUps * warmUp;
        int perGroup = usesLanes ? SegmentsInLanes : 1;
        long groupLength = Math.Max(ShortestGroup, warmUp * (usesLanes ? perGroup * WarmUpsInLanes : WarmUpsInBlocks));
        int groups = (int)Math.Max(shared / groupLength, 1);
        if (groups == 1 && !usesLanes)
            return None;

        int length = (int)(shared / (groups * perGroup));
        return new SegmentPlan(line.Longest + (int)warmUp, length, (int)warmUp, groups, usesLanes);
    }

    /// <summary>The cut after which a segment's ends start.</summary>
    public int Seam(int segment) => FirstSeam + segment * Length;
}
