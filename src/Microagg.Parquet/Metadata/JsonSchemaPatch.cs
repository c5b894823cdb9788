using System.Text.Json;
using System.Text.Json.Nodes;

namespace Microagg.Parquet.Metadata;

/// <summary>
/// Brings the JSON schemas of pandas and Spark in line with the changed columns. Null means unreadable.
/// </summary>
internal static class JsonSchemaPatch
{
    public static string? Pandas(string json, MetadataFilter filter) => Edit(json, root =>
        {
            Retain(root, key =>
                key is "index_columns" or "column_indexes" or "columns" or "creator" or "pandas_version"
                || root[key] is JsonObject { Count: 0 } or JsonArray { Count: 0 }
                || filter.Keeps(key)
            );
            root["index_columns"]
                ?.AsArray()
                .RemoveAll(index => index is JsonValue && filter.Changes.IsDropped([(string)index!]));
            JsonArray columns = root["columns"]?.AsArray() ?? [];
            columns.RemoveAll(column => filter.Changes.IsDropped(PathOf(column)));
            foreach (JsonNode? column in columns)
            {
                // A categorical's entry counts its raw values.
                if (
                    filter.Changes.RewriterAt(PathOf(column)) is { } rewriter
                    && (rewriter.WritesDoubles || (string?)column!["pandas_type"] == "categorical")
                )
                {
                    ColumnType type = rewriter.WritesDoubles ? ColumnType.Double : rewriter.Column.Type;
                    string name = type.Kind switch
                    {
                        ColumnKind.Float => $"float{type.Precision}",
                        ColumnKind.Integer or ColumnKind.Unsigned => type.ToString(),
                        _ => "object",
                    };
                    (column!["pandas_type"], column["numpy_type"], column["metadata"]) = (name, name, null);
                }
            }

            static string[] PathOf(JsonNode? column) => [(column?["field_name"] ?? column?["name"])?.ToString() ?? ""];
        });

    public static string? Spark(string json, MetadataFilter filter) =>
        Edit(json, root => PatchSparkType(root, [], filter));

    private static void PatchSparkType(JsonObject type, string[] path, MetadataFilter filter)
    {
        foreach (string inner in (string[])["elementType", "keyType", "valueType", "sqlType"])
        {
            if (type[inner] is JsonObject element)
                PatchSparkType(element, [.. path, inner], filter);
        }

        JsonArray fields = type["fields"]?.AsArray() ?? [];
        fields.RemoveAll(field => filter.Changes.IsDropped(PathOf(field)));
        foreach (JsonObject field in fields.OfType<JsonObject>())
        {
            var rewriter = filter.Changes.RewriterAt(PathOf(field));
            if (rewriter is { WritesDoubles: true })
                field["type"] = "double";
            if (rewriter is { AddsNulls: true })
                field["nullable"] = true;
            if (field["metadata"] is JsonObject metadata)
                Retain(metadata, key => filter.KeepsOnField(key, rewriter is not null));
            if (field["type"] is JsonObject nested)
                PatchSparkType(nested, PathOf(field), filter);
        }

        string[] PathOf(JsonNode? field) => [.. path, field?["name"]?.ToString() ?? ""];
    }

    private static void Retain(JsonObject members, Func<string, bool> keeps)
    {
        foreach (string key in members.Select(member => member.Key).Where(key => !keeps(key)).ToList())
            members.Remove(key);
    }

    private static string? Edit(string json, Action<JsonObject> edit)
    {
        try
        {
            JsonObject root = JsonNode.Parse(json)?.AsObject() ?? [];
            edit(root);
            return root.ToJsonString();
        }
        catch (Exception unreadable)
            when (unreadable is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }
}
