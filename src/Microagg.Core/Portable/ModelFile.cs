using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microagg.Models;
using Microagg.Solvers;

namespace Microagg.Portable;

/// <summary>The model file. Values are strings, since many JSON readers would round a long number.</summary>
internal static class ModelFile
{
    private const string Format = "microagg-model";
    private const int Version = 1;

    // The default would escape the plus sign of an exponent.
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Write(Stream stream, ColumnModel model)
    {
        using var json = new Utf8JsonWriter(stream, Layout);
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("column", model.Column);
        json.WriteString("type", model.Type.ToString());
        if (model.Floats is { } floats)
            WriteModel(json, floats);
        else
            WriteModel(json, model.Exact!);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    public static ColumnModel Read(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(
                stream,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            JsonElement root = document.RootElement;
            if (Text(root, "format") != Format)
                throw new FormatException("It is not a Microagg model.");
            if (Field(root, "version").GetInt32() is var version and not Version)
            {
                throw new MicroaggregationException(
                    $"The model file has version {version}, and this Microagg reads version {Version}. Update "
                        + "Microagg to open a newer file."
                );
            }

            (string column, ColumnType type) = (Text(root, "column"), ColumnType.Parse(Text(root, "type")));
            return type == ColumnType.Single ? ColumnModel.Create(column, ReadModel<float>(root))
                : type == ColumnType.Double ? ColumnModel.Create(column, ReadModel<double>(root))
                : ColumnModel.Create(column, ReadModel<Int128>(root), type);
        }
        catch (Exception damage)
            when (damage
                    is JsonException
                        or FormatException
                        or OverflowException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            throw new MicroaggregationException($"The model file is damaged. {damage.Message}", damage);
        }
    }

    private static void WriteModel<T>(Utf8JsonWriter json, MicroaggregationModel<T> model)
        where T : unmanaged, INumber<T>
    {
        json.WriteNumber("k", model.Problem.K);
        json.WriteString("replacement", model.Problem.Replacement.ToString());
        json.WriteString("totalCost", model.TotalCost.ToString(CultureInfo.InvariantCulture));
        WriteArray("cuts", model.Cuts, cut => json.WriteStringValue(cut.ToString(null, CultureInfo.InvariantCulture)));
        WriteArray("replacements", model.Replacements, value =>
            json.WriteStringValue(value.ToString(null, CultureInfo.InvariantCulture))
        );
        WriteArray("sizes", model.Sizes, json.WriteNumberValue);

        void WriteArray<TItem>(string name, IEnumerable<TItem> items, Action<TItem> write)
        {
            json.WriteStartArray(name);
            foreach (TItem item in items)
                write(item);
            json.WriteEndArray();
        }
    }

    private static MicroaggregationModel<T> ReadModel<T>(JsonElement root)
        where T : unmanaged, INumber<T>
    {
        var problem = Problem.Of<T>(
            Field(root, "k").GetInt32(),
            new() { Replacement = Enum.Parse<Replacement>(Text(root, "replacement")) }
        );
        (T[] cuts, T[] replacements) = (Values("cuts"), Values("replacements"));
        long[] sizes = [.. Field(root, "sizes").EnumerateArray().Select(size => size.GetInt64())];
        if (replacements.Length != cuts.Length + 1 || sizes.Length != replacements.Length)
            throw new FormatException("Its numbers of cuts, replacements and sizes do not match.");
        if (cuts.Skip(1).Where((cut, i) => cut <= cuts[i]).Any())
            throw new FormatException("Its cuts are not in ascending order.");
        if (
            cuts.Where((cut, i) => !(replacements[i] <= cut && cut < replacements[i + 1])).Any()
            || !replacements.All(T.IsFinite)
        )
            throw new FormatException("A replacement lies outside its cluster.");
        if (sizes.Min() < problem.K)
            throw new FormatException("A cluster is smaller than k.");

        return new(
            cuts,
            new Clusters<T>(
                [.. sizes],
                [.. replacements],
                double.Parse(Text(root, "totalCost"), CultureInfo.InvariantCulture)
            ),
            problem
        );

        T[] Values(string name) =>
            [
                .. Field(root, name)
                    .EnumerateArray()
                    .Select(value => T.Parse(value.GetString()!, NumberStyles.Float, CultureInfo.InvariantCulture)),
            ];
    }

    private static JsonElement Field(JsonElement root, string name) =>
        root.TryGetProperty(name, out JsonElement field) && field.ValueKind is not JsonValueKind.Null
            ? field
            : throw new FormatException($"It has no '{name}'.");

    private static string Text(JsonElement root, string name) => Field(root, name).GetString()!;
}
