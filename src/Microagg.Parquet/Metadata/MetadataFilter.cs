using Microagg.Tables;

namespace Microagg.Parquet.Metadata;

/// <summary>
/// The one allow-list for key-value metadata, wherever it sits: in a footer, in the Arrow schema inside it, on a field,
/// or in Arrow data. Anything else could hold raw values, and is dropped with a warning unless the user asks for it.
/// </summary>
internal sealed class MetadataFilter(SchemaChanges changes, IReadOnlyList<string> keep, Job job)
{
    public SchemaChanges Changes => changes;

    /// <summary>The value to write for a file's or a schema's key, or null to drop it.</summary>
    public string? Filter(string key, string value) =>
        key switch
        {
            ArrowSchemaPatch.Key => ArrowSchemaPatch.ApplyToEncoded(value, this) ?? Unreadable(key),
            "pandas" => JsonSchemaPatch.Pandas(value, this) ?? Unreadable(key),
            "org.apache.spark.sql.parquet.row.metadata" => JsonSchemaPatch.Spark(value, this) ?? Unreadable(key),

            // These say how dates and times are to be read.
            "org.apache.spark.version"
            or "org.apache.spark.legacyDateTime"
            or "org.apache.spark.legacyINT96"
            or "org.apache.spark.timeZone"
            or "writer.time.zone"
            or "writer.date.proleptic"
            or "writer.zone.conversion.legacy"
            or "writer.model.name" => value,
            _ => Keeps(key) ? value : null,
        };

    /// <summary>
    /// Whether a key on a field stays. Those that describe its type do, unless its values are replaced.
    /// </summary>
    public bool KeepsOnField(string key, bool isReplaced) =>
        key switch
        {
            "PARQUET:field_id" => true,
            "ARROW:extension:name" or "ARROW:extension:metadata" or "__CHAR_VARCHAR_TYPE_STRING" when !isReplaced =>
                true,
            _ => Keeps(key),
        };

    public bool Keeps(string key)
    {
        if (keep.Contains(key))
            return true;
        job.Warn($"The metadata key '{key}' was dropped, since it could hold raw values. --keep-metadata keeps it.");
        return false;
    }

    private string? Unreadable(string key)
    {
        job.Warn($"The metadata key '{key}' was dropped, since it could not be read.");
        return null;
    }
}
