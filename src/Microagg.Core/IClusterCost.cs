namespace Microagg;

/// <summary>A cost of your own, for <see cref="MicroaggregationOptions.CustomCost"/>.</summary>
/// <remarks>
/// The result is the best grouping of the sorted values into intervals. What the cost declares picks the solver: O(n)
/// if it is concave, O(kn) if only splitting is beneficial, and O(n²) otherwise. A false declaration still gives
/// clusters of at least k, but not the best ones.
/// </remarks>
public interface IClusterCost
{
    /// <summary>Whether <c>C(a,c) + C(b,d) &lt;= C(a,d) + C(b,c)</c> for all <c>a &lt; b &lt; c &lt; d</c>.</summary>
    bool IsConcave { get; }

    /// <summary>Whether <c>C(a,b) + C(b,c) &lt;= C(a,c)</c> for all <c>a &lt; b &lt; c</c>.</summary>
    bool IsSplittingBeneficial { get; }

    /// <summary>Does the preprocessing for one column. Columns may be prepared at the same time.</summary>
    /// <param name="values">The finite values in ascending order, converted to double.</param>
    /// <param name="counts">The number of rows that each value stands for.</param>
    /// <returns>
    /// <c>C(start, end)</c>, the cost of the cluster <c>values[start..end]</c>, ideally in constant time. It must lie
    /// within ±1e250.
    /// </returns>
    Func<int, int, double> Prepare(double[] values, long[] counts);
}
