namespace Microagg.ML;

/// <summary>What the transform outputs for a value.</summary>
public enum MicroaggregationOutput
{
    /// <summary>Its cluster's replacement, in the input's type. NaN stays NaN.</summary>
    Replacement,

    /// <summary>Its cluster as a key, ready for one-hot encoding: 1 for the lowest cluster, and 0 for NaN.</summary>
    Key,

    /// <summary>
    /// Its cluster as a key whose value is the cluster's range, so that a one-hot feature is named like
    /// <c>Age.(17, 24]</c>. A missing code has a key of its own, and NaN has 0.
    /// </summary>
    Range,
}
