using System.Numerics;

namespace Microagg.Costs;

/// <summary>
/// A concave cost for which splitting is beneficial, as a struct operator that specializes the solvers. It comes in
/// three forms: whole, for the paper's solvers; point by point, for the lane solver; and as <c>Start + End + Joint</c>
/// about an anchor inside the cluster, for the block solver.
/// </summary>
internal interface ICost
{
    /// <summary>The power by which the cost grows when the values are scaled.</summary>
    static abstract int Degree { get; }

    /// <summary>Whether it depends on the median. The block solver then takes the joint term from a table.</summary>
    static virtual bool UsesMedian => false;

    /// <summary>Whether the median must allow for points of more than one row, which only that table can.</summary>
    static virtual bool MedianHasTies => false;

    /// <summary>The cost of the cluster between two cuts.</summary>
    static abstract double Of<TSums>(TSums sums, int start, int end)
        where TSums : struct, IRangeSums;

    /// <summary>Takes the next lower point into each lane's cluster.</summary>
    static abstract void Grow(ref GrowingClusters clusters, in NextPoints next);

    /// <summary>What the grown clusters cost, given their weights.</summary>
    static virtual Vector<double> Of(in GrowingClusters clusters, Vector<double> weights) => clusters.Cost;

    /// <summary>What depends only on the points up to and including the anchor.</summary>
    static abstract Side Start(in AnchoredSums left);

    /// <summary>What depends only on the points after the anchor.</summary>
    static abstract Side End(in AnchoredSums right);

    /// <summary>The term that depends on both sides.</summary>
    static virtual Vector<double> Joint(in Sides start, in Sides end) => Vector<double>.Zero;
}
