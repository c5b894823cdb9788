namespace Microagg;

/// <summary>What to do with a table, whether it is a file, a DataFrame or Arrow data.</summary>
public sealed record AnonymizationPlan
{
    /// <summary>The columns to replace. A field inside a Parquet struct is written <c>person.age</c>.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>The least number of rows that share a released value.</summary>
    public required int K { get; init; }

    /// <summary>What to minimize; squared error by default.</summary>
    public MicroaggregationOptions? Options { get; init; }

    /// <summary>Whether equal values may be parted. By default they are kept together.</summary>
    public Ties Ties { get; init; }

    /// <summary>Whether to write unrounded replacements as doubles, in place of each column's own type.</summary>
    public bool AsDouble { get; init; }

    /// <summary>Columns to leave out of the result.</summary>
    public IReadOnlyList<string> Drop { get; init; } = [];

    /// <summary>Keys of file or schema metadata to keep. Unknown keys are dropped, since they can hold raw values.</summary>
    public IReadOnlyList<string> KeepMetadata { get; init; } = [];

    /// <summary>Whether an output file or folder that exists may be replaced. The input never is.</summary>
    public bool Overwrite { get; init; }
}
