namespace Microagg;

/// <summary>The value that stands in for every member of a cluster.</summary>
/// <remarks>For an integer type, a value between two integers is rounded half to even.</remarks>
public enum Replacement
{
    /// <summary>
    /// The mean, which keeps the column's total. Optimal for <see cref="CostFunction.SquaredError"/>.
    /// </summary>
    Centroid,

    /// <summary>
    /// The middle value, or the mean of the middle two. Optimal for <see cref="CostFunction.AbsoluteError"/>. It is
    /// often some row's real value.
    /// </summary>
    Median,

    /// <summary>
    /// Halfway between the least and the greatest value. Optimal for <see cref="CostFunction.MaxDistance"/>.
    /// </summary>
    Midrange,

    /// <summary>
    /// The greatest value, which is some row's real value. Optimal for <see cref="CostFunction.RoundUp"/>.
    /// </summary>
    RoundUp,

    /// <summary>
    /// The least value, which is some row's real value. Optimal for <see cref="CostFunction.RoundDown"/>.
    /// </summary>
    RoundDown,
}
