using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microagg.Models;
using Microagg.Solvers;
using static Microagg.Portable.JsonFields;

namespace Microagg.Portable;

/// <summary>The model file. Values are strings, since many JSON readers would round a long number.</summary>
internal static class ModelFile
{
    private const string Format = "microagg-model";
    private const int FirstVersion = 1;

    // A reader that knows neither missing codes nor rules must refuse them. It would replace codes like values, and
    // count rows for persons.
    private const int SecondVersion = 2;

    // The default would escape the plus sign of an exponent.
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    public static void Write(Stream stream, ColumnModel model)
    {
        bool needsSecondVersion = model.Missing.Count > 0 || !model.RuleColumns.IsNone;
        using var json = new Utf8JsonWriter(stream, Layout);
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("version", needsSecondVersion ? SecondVersion : FirstVersion);
        json.WriteString("column", model.Column);
        json.WriteString("type", model.Type.ToString());
        if (needsSecondVersion)
            WriteArray(json, "missing", model.Missing, json.WriteStringValue);
        RuleFields.Write(json, model.RuleColumns);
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
            using var document = JsonDocument.Parse(stream, Strict);
            return Read(document.RootElement);
        }
        catch (Exception damage) when (ShowsDamage(damage))
        {
            throw new MicroaggregationException($"The model file is damaged. {damage.Message}", damage);
        }
    }

    private static bool ShowsDamage(Exception failure) =>
        failure is JsonException or FormatException or OverflowException or InvalidOperationException
        || failure is ArgumentException;

    private static ColumnModel Read(JsonElement root)
    {
        if (Text(root, "format") != Format)
            throw new FormatException("It is not a Microagg model.");

        int version = Field(root, "version").GetInt32();
        if (version is not (FirstVersion or SecondVersion))
        {
            throw new MicroaggregationException(
                $"The model file has version {version}, and this Microagg reads up to version {SecondVersion}. "
                    + "Update Microagg to open a newer file."
            );
        }

        ColumnModel model = ReadColumn(root);
        return model.With(version == FirstVersion ? [] : Texts(root, "missing"), RuleFields.Read(root));
    }

    private static ColumnModel ReadColumn(JsonElement root)
    {
        string column = Text(root, "column");
        var type = ColumnType.Parse(Text(root, "type"));
        if (type == ColumnType.Single)
            return ColumnModel.Create(column, ReadModel<float>(root));
        if (type == ColumnType.Double)
            return ColumnModel.Create(column, ReadModel<double>(root));
        return ColumnModel.Create(column, ReadModel<Int128>(root), type);
    }

    private static void WriteModel<T>(Utf8JsonWriter json, MicroaggregationModel<T> model)
        where T : unmanaged, INumber<T>
    {
        json.WriteNumber("k", model.Problem.K);
        json.WriteString("replacement", model.Problem.Replacement.ToString());
        json.WriteString("totalCost", model.TotalCost.ToString(CultureInfo.InvariantCulture));
        WriteArray(json, "cuts", model.Cuts, WriteValue);
        WriteArray(json, "replacements", model.Replacements, WriteValue);
        WriteArray(json, "sizes", model.Sizes, json.WriteNumberValue);

        void WriteValue(T value) => json.WriteStringValue(value.ToString(null, CultureInfo.InvariantCulture));
    }

    private static MicroaggregationModel<T> ReadModel<T>(JsonElement root)
        where T : unmanaged, INumber<T>
    {
        int k = Field(root, "k").GetInt32();
        Replacement replacement = Enum.Parse<Replacement>(Text(root, "replacement"));
        var problem = Problem.Of<T>(k, new MicroaggregationOptions { Replacement = replacement });

        T[] cuts = [.. Field(root, "cuts").EnumerateArray().Select(Value<T>)];
        T[] replacements = [.. Field(root, "replacements").EnumerateArray().Select(Value<T>)];
        long[] sizes = [.. Field(root, "sizes").EnumerateArray().Select(size => size.GetInt64())];
        RequireConsistent(cuts, replacements, sizes, k);

        double totalCost = double.Parse(Text(root, "totalCost"), CultureInfo.InvariantCulture);
        return new MicroaggregationModel<T>(cuts, new Clusters<T>([.. sizes], [.. replacements], totalCost), problem);
    }

    private static void RequireConsistent<T>(T[] cuts, T[] replacements, long[] sizes, int k)
        where T : INumber<T>
    {
        if (replacements.Length != cuts.Length + 1 || sizes.Length != replacements.Length)
            throw new FormatException("Its numbers of cuts, replacements and sizes do not match.");
        if (Enumerable.Range(0, cuts.Length).Any(IsOutOfOrder))
            throw new FormatException("Its cuts are not in ascending order.");
        if (!Enumerable.Range(0, cuts.Length).All(PartsItsReplacements) || !replacements.All(T.IsFinite))
            throw new FormatException("A replacement lies outside its cluster.");
        if (sizes.Min() < k)
            throw new FormatException("A cluster is smaller than k.");

        bool IsOutOfOrder(int cut) => cut > 0 && cuts[cut] <= cuts[cut - 1];

        bool PartsItsReplacements(int cut) => replacements[cut] <= cuts[cut] && cuts[cut] < replacements[cut + 1];
    }

    private static T Value<T>(JsonElement text)
        where T : INumber<T> => T.Parse(text.GetString()!, NumberStyles.Float, CultureInfo.InvariantCulture);
}
