namespace Microagg;

/// <summary>Whether rows with equal values may be given different replacements.</summary>
public enum Ties
{
    /// <summary>Equal values stay equal: the best grouping into intervals.</summary>
    Keep,

    /// <summary>Equal values may be parted, in row order: the best of all partitions.</summary>
    Split,
}
