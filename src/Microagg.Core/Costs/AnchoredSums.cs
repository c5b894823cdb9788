using System.Runtime.CompilerServices;

namespace Microagg.Costs;

/// <summary>
/// Weighted sums over the points on one side of an anchor. They only ever add, so no weights or gaps can make them
/// cancel.
/// </summary>
internal struct AnchoredSums(double weight)
{
    public double Weight = weight;

    /// <summary>The distance of the farthest point from the anchor.</summary>
    public double Reach;

    /// <summary>The sum of the distances to the anchor.</summary>
    public double ToAnchor;

    /// <summary>The sum of the distances to the farthest point. Not kept for squared costs.</summary>
    public double ToFarthest;

    /// <summary>The inverse of the weight. Like what follows, it is kept only for squared costs.</summary>
    public double Lightness = 1 / weight;

    /// <summary>The distance of the mean from the anchor.</summary>
    public double Mean;

    /// <summary>The sum of the squared distances to the mean.</summary>
    public double Scatter;

    private double _meanToFarthest;

    /// <summary>Takes in the next point outwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend<TCost>(double gap, double weight)
        where TCost : struct, ICost
    {
        double held = Weight;
        Weight += weight;
        Reach += gap;
        ToAnchor += weight * Reach;
        if (TCost.Degree == 1)
        {
            ToFarthest += held * gap;
            return;
        }

        double fromOldMean = _meanToFarthest + gap;
        Lightness = 1 / Weight;
        Mean = ToAnchor * Lightness;
        _meanToFarthest = fromOldMean * (held * Lightness);
        Scatter += weight * fromOldMean * _meanToFarthest;
    }
}
