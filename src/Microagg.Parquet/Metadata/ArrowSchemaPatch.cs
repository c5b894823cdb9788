using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Microagg.Tables;

namespace Microagg.Parquet.Metadata;

/// <summary>Brings an Arrow schema in line with the changed columns, and filters its metadata at every level.</summary>
internal static class ArrowSchemaPatch
{
    public const string Key = "ARROW:schema";

    public static Schema Apply(Schema schema, MetadataFilter filter)
    {
        // A schema within a schema would be stale, and could nest without end.
        Dictionary<string, string> metadata = [];
        foreach ((string key, string value) in schema.Metadata ?? metadata)
        {
            if (key != Key && filter.Filter(key, value) is { } kept)
                metadata[key] = kept;
        }

        return new Schema(Fields(schema.FieldsList, [], filter), metadata.Count > 0 ? metadata : null);
    }

    /// <summary>
    /// The same for the base64 text that Arrow's writers store in a Parquet footer; null if it cannot be read.
    /// </summary>
    public static string? ApplyToEncoded(string encoded, MetadataFilter filter)
    {
        try
        {
            using var reader = new ArrowStreamReader(Convert.FromBase64String(encoded).AsMemory());
            using var stream = new MemoryStream();
            using var writer = new ArrowStreamWriter(stream, Apply(reader.Schema, filter));
            writer.WriteStart();
            return Convert.ToBase64String(stream.ToArray());
        }
        catch (Exception)
        {
            // Apache.Arrow reports damage, and types that it does not know, with exceptions of every kind.
            return null;
        }
    }

    private static List<Field> Fields(IReadOnlyList<Field> fields, string[] parent, MetadataFilter filter) =>
        [
            .. fields
                .Where(field => !filter.Changes.IsDropped([.. parent, field.Name]))
                .Select(field => Patch(field, [.. parent, field.Name], filter)),
        ];

    private static Field Patch(Field field, string[] path, MetadataFilter filter)
    {
        ColumnRewriter? rewriter = filter.Changes.RewriterAt(path);
        IArrowType type = field.DataType switch
        {
            _ when rewriter is { WritesDoubles: true } => DoubleType.Default,
            DictionaryType categories when rewriter is not null => categories.ValueType,
            var other => Patch(other, path, filter),
        };
        KeyValuePair<string, string>[] metadata =
        [
            .. field.Metadata?.Where(pair => filter.KeepsOnField(pair.Key, rewriter is not null)) ?? [],
        ];
        return new Field(
            field.Name,
            type,
            field.IsNullable || rewriter is { AddsNulls: true },
            metadata.Length > 0 ? metadata : null
        );
    }

    private static IArrowType Patch(IArrowType type, string[] path, MetadataFilter filter)
    {
        return type switch
        {
            StructType members => new StructType(Fields(members.Fields, path, filter)),
            MapType map => new MapType(Child(map.Fields[0]), map.KeySorted),
            ListType list => new ListType(Child(list.ValueField)),
            LargeListType list => new LargeListType(Child(list.ValueField)),
            ListViewType list => new ListViewType(Child(list.ValueField)),
            LargeListViewType list => new LargeListViewType(Child(list.ValueField)),
            FixedSizeListType list => new FixedSizeListType(Child(list.ValueField), list.ListSize),
            UnionType union => new UnionType(union.Fields.Select(Child), union.TypeIds, union.Mode),
            RunEndEncodedType runs => new RunEndEncodedType(Child(runs.Fields[0]), Child(runs.Fields[1])),
            DictionaryType categories => new DictionaryType(
                categories.IndexType,
                Patch(categories.ValueType, path, filter),
                categories.Ordered
            ),
            _ => type,
        };

        Field Child(Field child) => Patch(child, [.. path, child.Name], filter);
    }
}
