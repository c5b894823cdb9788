using System.Net;
using Microagg.Cli.Terminal;
using Microagg.Numbers;

namespace Microagg.Cli.Reports;

/// <summary>The report for people: one page that loads nothing and runs nothing.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
        h2 { margin: 2rem 0 .5rem; border-bottom: 1px solid #d8dde5; }
        h1, h2, p, li, dd { overflow-wrap: anywhere; }
        .promise { background: #edf4fb; border-left: 4px solid #2867a8; padding: .7rem 1rem; font-size: 1.1rem; }
        dl, .charts { display: flex; flex-wrap: wrap; gap: .6rem 2rem; }
        dt, figcaption, small { color: #586374; font-size: .85rem; }
        dd { margin: 0; font-weight: 600; }
        figure { margin: 0; flex: 0 1 22rem; }
        svg { width: 100%; font-size: 11px; fill: #586374; }
        .grid { stroke: #e3e7ed; } .first { fill: #2867a8; } .second { fill: #e39a3b; }
        """;

    public static string Render(AnonymizationPlan plan, AnonymizationReport report)
    {
        var guarantee = new Guarantee(plan, report);
        return $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Anonymization report</title>
            <style>{Style}</style>
            <h1>Anonymization report</h1>
            <p class="promise">{Escape(guarantee.Promise)}</p>
            {Facts(
                ("Rows", $"{report.Rows:N0}"), ("k", $"{plan.K}"), ("Grouping", plan.Joint ? "joint" : "each column alone"), ("Strata", Names(plan.By)),
                ("Replacement", guarantee.Replacement), ("Cost", guarantee.Cost), ("Ties", guarantee.Ties), ("Dropped", Names(plan.Drop)),
                ("Rows not covered", $"{report.RowsNotCovered:N0}"))}
            {Section("What this does not cover", guarantee.Limits())}
            {Section("Warnings", report.Warnings)}
            {(report.Combination is { } combination ? Combination(combination, plan.K) : "")}
            {string.Concat(report.Columns.Select(column => Column(column, plan.K)))}
            <p><small>Information loss is SSE / SST. IL1s is the sum of |x − x′| / (√2 · sd). Bins with fewer than k rows are merged.
            Variances of dates are in days², and those of times in seconds².</small></p>
            </html>

            """;
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    private static string Combination(GroupReport groups, int k) =>
        $"""
            <h2>Together: {Escape(Names(groups.Columns))}</h2>
            {Facts(
                ("Groups", $"{groups.Groups:N0}"),
                ("Smallest group", $"{groups.SmallestGroup:N0}"),
                ("Rows in groups below k", $"{groups.RowsBelowK:N0}")
            )}
            <div class="charts">{GroupSizes(groups.GroupSizes, k)}</div>
            """;

    private static string Column(ColumnReport column, int k)
    {
        string distribution = BarChart.Draw(
            "Rows, before (blue) and after (orange)",
            count => $"{count:N0}",
            labelsAtEdges: true,
            [
                .. column.Distribution.Select(bin =>
                    (bin.Below is { } bound ? Value(bound, column.Type) : "", new double[] { bin.Before, bin.After })
                ),
            ]
        );
        string sweep = BarChart.Draw(
            "Information loss against k, for this column alone",
            share => $"{100 * share:G3}%",
            labelsAtEdges: false,
            [.. column.Sweep.Select(point => ($"{point.K}", new[] { point.InformationLoss }))]
        );
        return $"""
            <h2>{Escape(column.Name)}</h2>
            {Facts(
                ("Type", column.Type.ToString()), ("Missing", $"{column.Missing:N0}"), ("Blanked", $"{column.Blanked:N0}"), ("Groups", $"{column.Groups:N0}"),
                ("Smallest group", $"{column.SmallestGroup:N0}"), ("Information loss", Summary.Percent(column.InformationLoss)), ("IL1s", $"{column.IL1s:G5}"),
                ("Mean, before → after", $"{Value(column.MeanBefore, column.Type)} → {Value(column.MeanAfter, column.Type)}"),
                ("Variance, before → after", $"{column.VarianceBefore:G6} → {column.VarianceAfter:G6}"))}
            <div class="charts">{distribution}{GroupSizes(column.GroupSizes, k)}{sweep}</div>

            """;
    }

    /// <summary>
    /// One bar for each size, or if there are many, one for those below k and one for each doubling of k.
    /// </summary>
    private static string GroupSizes(IReadOnlyList<SizeCount> sizes, int k) =>
        BarChart.Draw(
            "Groups of each size",
            count => $"{count:N0}",
            labelsAtEdges: false,
            sizes.Count <= 12
                ? [.. sizes.Select(size => ($"{size.Size}", new double[] { size.Groups }))]
                :
                [
                    .. sizes
                        .GroupBy(size => size.Size < k ? -1 : (int)long.Log2(size.Size / k))
                        .Select(band =>
                            (
                                band.Key < 0 ? $"< {k}" : $"{(long)k << band.Key}–{((long)k << (band.Key + 1)) - 1}",
                                new double[] { band.Sum(size => size.Groups) }
                            )
                        ),
                ]
        );

    private static string Value(double value, ColumnType type) =>
        type.IsTemporal && Math.Abs(value) < (type.Kind is ColumnKind.Date ? 7e5 : 6e10)
            ? Units.Spell((Int128)Math.Round(value), new ColumnType(type.Kind))
            : $"{value:G7}";

    private static string Names(IReadOnlyList<string> names) => names.Count == 0 ? "none" : string.Join(", ", names);

    private static string Facts(params (string Name, string Value)[] facts) =>
        $"<dl>{string.Concat(facts.Select(fact => $"<div><dt>{fact.Name}</dt><dd>{Escape(fact.Value)}</dd></div>"))}</dl>";

    private static string Section(string title, IEnumerable<string> items) =>
        string.Concat(items.Select(item => $"<li>{Escape(item)}</li>")) is { Length: > 0 } list
            ? $"<h2>{title}</h2><ul>{list}</ul>"
            : "";
}
