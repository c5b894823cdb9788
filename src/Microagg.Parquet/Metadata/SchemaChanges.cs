using Microagg.Tables;

namespace Microagg.Parquet.Metadata;

/// <summary>
/// Which fields are replaced or dropped, by their paths, for every copy of a schema that must stay true.
/// </summary>
internal sealed class SchemaChanges
{
    private readonly Dictionary<string, ColumnRewriter> _replaced = [];
    private readonly HashSet<string> _dropped = [];

    public void Replace(string[] path, ColumnRewriter rewriter) => _replaced[Key(path)] = rewriter;

    public void Drop(string[] path) => _dropped.Add(Key(path));

    public ColumnRewriter? RewriterAt(string[] path) => _replaced.GetValueOrDefault(Key(path));

    /// <summary>Whether the field, or a struct around it, is dropped.</summary>
    public bool IsDropped(string[] path) => path.Length > 0 && (_dropped.Contains(Key(path)) || IsDropped(path[..^1]));

    private static string Key(string[] path) => string.Join('\0', path);
}
