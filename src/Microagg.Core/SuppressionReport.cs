namespace Microagg;

/// <summary>What was blanked in one column of <see cref="AnonymizationPlan.Suppress"/>.</summary>
public sealed record SuppressionReport
{
    internal SuppressionReport(string name, long blanked, IReadOnlyList<CategoryReport> categories)
    {
        Name = name;
        Blanked = blanked;
        Categories = categories;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>The cells that had a value, and are blank now.</summary>
    public long Blanked { get; }

    /// <summary>
    /// The categories that are large enough to be a group, the one that lost the greatest share first.
    /// </summary>
    public IReadOnlyList<CategoryReport> Categories { get; }
}
