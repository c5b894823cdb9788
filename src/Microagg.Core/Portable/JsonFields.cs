using System.Text.Json;

namespace Microagg.Portable;

/// <summary>Writes and reads the fields of a model file. One that is absent is damage.</summary>
internal static class JsonFields
{
    public static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            write(item);
        json.WriteEndArray();
    }

    public static JsonElement Field(JsonElement root, string name) =>
        root.TryGetProperty(name, out JsonElement field) && field.ValueKind is not JsonValueKind.Null
            ? field
            : throw new FormatException($"It has no '{name}'.");

    public static string Text(JsonElement root, string name) => Field(root, name).GetString()!;

    public static string[] Texts(JsonElement root, string name) => [.. Field(root, name).EnumerateArray().Select(Code)];

    private static string Code(JsonElement code) => code.GetString() ?? throw new FormatException("A code is null.");
}
