namespace Microagg;

/// <summary>How a cluster's cost is computed in floating point.</summary>
/// <remarks>
/// Only <see cref="AnchoredSums"/> finds the optimum on all data. The others are the paper's, for study: they still
/// give clusters of at least k, but rounding can make them miss the optimum by far.
/// </remarks>
public enum CostEvaluation
{
    /// <summary>From differences within the cluster alone, so that no other value can cost it precision.</summary>
    AnchoredSums,

    /// <summary>From running sums over the whole column.</summary>
    CumulativeSums,

    /// <summary>From running sums that restart every k values. Needs a bound on the size of a cluster.</summary>
    PartialCumulativeSums,

    /// <summary>
    /// From running sums, less the terms that all clusterings share. For squared error, round up and round down.
    /// </summary>
    ReducedCosts,
}
