namespace Microagg;

/// <summary>The groups of rows that agree in several columns at once. Missing counts as a value of its own.</summary>
public sealed record GroupReport
{
    internal GroupReport(IReadOnlyList<string> columns, IReadOnlyList<SizeCount> sizes, int k)
    {
        Columns = columns;
        GroupSizes = sizes;
        Groups = sizes.Sum(size => size.Groups);
        SmallestGroup = sizes is [var smallest, ..] ? smallest.Size : 0;
        RowsBelowK = sizes.Where(size => size.Size < k).Sum(size => size.Size * size.Groups);
    }

    /// <summary>The columns that were combined.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The number of distinct combinations.</summary>
    public long Groups { get; }

    /// <summary>The rows in the smallest group; 0 if there is none.</summary>
    public long SmallestGroup { get; }

    /// <summary>The fewest distinct persons in any group; null unless the plan names their column.</summary>
    public int? FewestPersons { get; internal init; }

    /// <summary>The fewest distinct sensitive values in any group; null unless the plan names their column.</summary>
    public int? FewestSensitiveValues { get; internal init; }

    /// <summary>The rows in groups of fewer than k rows or persons, or of fewer than l sensitive values.</summary>
    public long RowsBelowK { get; internal init; }

    /// <summary>How many groups there are of each size, the smallest first.</summary>
    public IReadOnlyList<SizeCount> GroupSizes { get; }

    /// <summary>
    /// The groups that are too small, in order of appearance. Only a check gives them, and never a run's report.
    /// </summary>
    public IEnumerable<SmallGroup> SmallGroups { get; internal init; } = [];
}
