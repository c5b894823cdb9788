namespace Microagg.Costs;

/// <summary>
/// The sums that costs are made of, for the points between two cuts, in constant time. There is one implementation
/// for each <see cref="CostEvaluation"/>.
/// </summary>
internal interface IRangeSums
{
    /// <summary>Whether a cluster's sums are accurate however large the values outside it are.</summary>
    static virtual bool IsAccurate => false;

    /// <summary>The rows, or their total weight. The sums below are weighted likewise.</summary>
    double Weight(int start, int end);

    /// <summary>A point with at most half of that on either side.</summary>
    int MedianPoint(int start, int end);

    /// <summary><c>max - min</c>.</summary>
    double Width(int start, int end);

    /// <summary>The sum of <c>x - min</c>.</summary>
    double AboveFirst(int start, int end);

    /// <summary>The sum of <c>max - x</c>.</summary>
    double BelowLast(int start, int end);

    /// <summary>The sum of <c>(x - mean)²</c>.</summary>
    double Scatter(int start, int end);
}
