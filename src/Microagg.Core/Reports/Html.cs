using System.Net;
using Microagg.Runtime;

namespace Microagg.Reports;

/// <summary>The pieces of a page. Whatever text they are given stays text.</summary>
internal static class Html
{
    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    public static string Heading(string text) => $"<h2>{Escape(text)}</h2>\n";

    /// <summary>A fact without a value is left out.</summary>
    public static string Facts(params (string Name, string? Value)[] facts)
    {
        string items = string.Concat(facts.Select(Fact));
        return $"<dl>{items}</dl>\n";
    }

    /// <summary>A list under a heading, or nothing if it is empty.</summary>
    public static string Section(string title, IEnumerable<string> items)
    {
        string list = string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"));
        return list.Length == 0 ? "" : $"{Heading(title)}<ul>{list}</ul>\n";
    }

    /// <summary>A table, or nothing if it has no rows.</summary>
    public static string Table(string[] headers, string[][] rows)
    {
        string body = string.Concat(rows.Select(row => Row("td", row)));
        return rows.Length == 0 ? "" : $"<table>{Row("th", headers)}{body}</table>\n";
    }

    public static string Charts(params string[] figures) => $"<div class=\"charts\">{string.Concat(figures)}</div>\n";

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>";

    private static string Fact((string Name, string? Value) fact) =>
        fact.Value is null ? "" : $"<div><dt>{Escape(fact.Name)}</dt><dd>{Escape(fact.Value)}</dd></div>";
}
