using System.Text.Json;
using System.Text.Json.Nodes;

namespace Microagg.Reports;

/// <summary>
/// The report for programs. Its fields are spelled out here, since they must outlive any change to the types.
/// </summary>
internal static class JsonReport
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Render(AnonymizationReport report)
    {
        var guarantee = new Guarantee(report);
        var root = new JsonObject
        {
            ["version"] = 1,
            ["settings"] = Settings(report.Plan, guarantee),
            ["guarantee"] = guarantee.Promise,
            ["limits"] = Texts(guarantee.Limits()),
            ["warnings"] = Texts(report.Warnings),
            ["rows"] = report.Rows,
            ["rowsNotCovered"] = report.RowsNotCovered,
            ["combination"] = report.Combination is { } combination ? Combination(combination) : null,
            ["columns"] = Each(report.Columns, Column),
            ["suppressed"] = Each(report.Suppressed, Suppressed),
        };
        return root.ToJsonString(Layout) + "\n";
    }

    private static JsonObject Settings(AnonymizationPlan plan, Guarantee guarantee) =>
        new()
        {
            ["k"] = plan.K,
            ["columns"] = Texts(plan.Columns),
            ["by"] = Texts(plan.By),
            ["joint"] = plan.Joint,
            ["effort"] = plan.Effort,
            ["replacement"] = guarantee.Replacement,
            ["cost"] = guarantee.Cost,
            ["ties"] = guarantee.Ties,
            ["asDouble"] = plan.AsDouble,
            ["drop"] = Texts(plan.Drop),
            ["allowSmallGroups"] = plan.AllowSmallGroups,
            ["suppress"] = Texts(plan.Suppress),
            ["missing"] = Texts(plan.Missing),
            ["asRange"] = plan.AsRange,
            ["person"] = plan.Person,
            ["diverse"] = plan.Diverse,
            ["l"] = plan.Diverse is null ? null : plan.L,
            ["weight"] = plan.Weight,
        };

    private static JsonObject Combination(GroupReport groups) =>
        new()
        {
            ["columns"] = Texts(groups.Columns),
            ["groups"] = groups.Groups,
            ["smallestGroup"] = groups.SmallestGroup,
            ["fewestPersons"] = groups.FewestPersons,
            ["fewestSensitiveValues"] = groups.FewestSensitiveValues,
            ["rowsBelowK"] = groups.RowsBelowK,
            ["groupSizes"] = Each(groups.GroupSizes, Size),
        };

    private static JsonObject Column(ColumnReport column) =>
        new()
        {
            ["name"] = column.Name,
            ["type"] = column.Type.ToString(),
            ["missing"] = column.Missing,
            ["blanked"] = column.Blanked,
            ["groups"] = column.Groups,
            ["smallestGroup"] = column.SmallestGroup,
            ["fewestPersons"] = column.FewestPersons,
            ["fewestSensitiveValues"] = column.FewestSensitiveValues,
            ["informationLoss"] = Finite(column.InformationLoss),
            ["il1s"] = Finite(column.IL1s),
            ["shareUnchanged"] = column.ShareUnchanged,
            ["shareWithinOnePercent"] = column.ShareWithinOnePercent,
            ["meanBefore"] = Finite(column.MeanBefore),
            ["meanAfter"] = Finite(column.MeanAfter),
            ["weightedMeanBefore"] = Finite(column.WeightedMeanBefore),
            ["weightedMeanAfter"] = Finite(column.WeightedMeanAfter),
            ["varianceBefore"] = Finite(column.VarianceBefore),
            ["varianceAfter"] = Finite(column.VarianceAfter),
            ["groupSizes"] = Each(column.GroupSizes, Size),
            ["distribution"] = Each(column.Distribution, Bin),
            ["sweep"] = Each(column.Sweep, Point),
        };

    private static JsonObject Suppressed(SuppressionReport column) =>
        new()
        {
            ["name"] = column.Name,
            ["blanked"] = column.Blanked,
            ["categories"] = Each(column.Categories, Category),
        };

    private static JsonObject Category(CategoryReport category) =>
        new()
        {
            ["value"] = category.Value,
            ["rows"] = category.Rows,
            ["blanked"] = category.Blanked,
            ["share"] = category.Share,
        };

    private static JsonObject Size(SizeCount size) => new() { ["size"] = size.Size, ["groups"] = size.Groups };

    private static JsonObject Bin(HistogramBin bin) =>
        new()
        {
            ["below"] = bin.Below,
            ["before"] = bin.Before,
            ["after"] = bin.After,
        };

    private static JsonObject Point(SweepPoint point) =>
        new()
        {
            ["k"] = point.K,
            ["groups"] = point.Groups,
            ["informationLoss"] = Finite(point.InformationLoss),
        };

    private static JsonArray Texts(IEnumerable<string> texts) => Each(texts, text => text);

    private static JsonArray Each<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => [.. items.Select(write)];

    private static double? Finite(double? value) => double.IsFinite(value ?? 0) ? value : null;
}
