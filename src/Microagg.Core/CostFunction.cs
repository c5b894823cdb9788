namespace Microagg;

/// <summary>The distortion of one cluster. The sum over all clusters is minimized.</summary>
public enum CostFunction
{
    /// <summary>The sum of <c>(x - mean)²</c>.</summary>
    SquaredError,

    /// <summary>The sum of <c>|x - median|</c>.</summary>
    AbsoluteError,

    /// <summary><c>(max - min) / 2</c>, the greatest distance from the midrange.</summary>
    MaxDistance,

    /// <summary>The sum of <c>max - x</c>.</summary>
    RoundUp,

    /// <summary>The sum of <c>x - min</c>.</summary>
    RoundDown,

    /// <summary>
    /// The sum of <c>(x - round(mean))²</c>: the least squared error for a column that must stay integer. Refused for
    /// floating-point values.
    /// </summary>
    RoundedSquaredError,
}
