using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>Sums of the distances from an anchor, over the points on one side of it.</summary>
internal struct AnchoredSums
{
    public double Rows;

    /// <summary>The distance of the farthest point.</summary>
    public double Reach;

    public double Sum;

    public double Squares;

    /// <summary>Takes in the next point outwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(double gap, double rows)
    {
        Reach += gap;
        double weighted = Reach * rows;
        Rows += rows;
        Sum += weighted;
        Squares += weighted * Reach;
    }
}
