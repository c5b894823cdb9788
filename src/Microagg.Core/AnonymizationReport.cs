namespace Microagg;

/// <summary>What a run released, measured on the values that it wrote.</summary>
public sealed record AnonymizationReport
{
    internal AnonymizationReport()
    {
    }

    /// <summary>The number of rows in the table.</summary>
    public long Rows { get; internal init; }

    /// <summary>The least group size that was asked for.</summary>
    public int K { get; internal init; }

    /// <summary>One entry for each replaced column, in the plan's order.</summary>
    public IReadOnlyList<ColumnReport> Columns { get; internal init; } = [];

    /// <summary>What the publisher should know before releasing the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
