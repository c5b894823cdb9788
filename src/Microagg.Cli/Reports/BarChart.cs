namespace Microagg.Cli.Reports;

/// <summary>A small bar chart in SVG, with one or two bars for each label.</summary>
internal static class BarChart
{
    private const double Width = 360,
        Left = 58,
        Top = 10,
        PlotHeight = 130,
        LetterWidth = 7;

    public static string Draw(
        string caption,
        Func<double, string> spell,
        bool labelsAtEdges,
        (string Label, double[] Values)[] groups
    )
    {
        if (groups.Length == 0)
            return "";

        double top = RoundUp(groups.Max(group => group.Values.Max())),
            slot = (Width - Left - 10) / Math.Max(groups.Length, 4);
        int labelEvery = (int)Math.Ceiling((groups.Max(group => group.Label.Length) + 1) * LetterWidth / slot);
        IEnumerable<string> grid = new[] { 0, top }.Select(value =>
            $"<line class='grid' x1='{Left}' x2='{Width}' y1='{Y(value):F1}' y2='{Y(value):F1}'/>"
            + Text(Left - 5, Y(value) + 4, "end", spell(value))
        );
        IEnumerable<string> bars = groups.SelectMany(
            (group, i) =>
                group.Values.Select(
                    (value, series) =>
                    {
                        double width = 0.8 * slot / group.Values.Length,
                            x = Left + (i + 0.1) * slot + series * width;
                        return $"<rect class='{(series == 0 ? "first" : "second")}' x='{x:F1}' y='{Y(value):F1}' width='{width:F1}' height='{Y(0) - Y(value):F1}'>"
                            + $"<title>{HtmlReport.Escape(spell(value))}</title></rect>";
                    }
                )
        );
        IEnumerable<string> labels = groups.Select(
            (group, i) =>
                i % labelEvery == 0
                    ? Text(Left + (i + (labelsAtEdges ? 1 : 0.5)) * slot, Y(0) + 15, "middle", group.Label)
                    : ""
        );
        return $"<figure><figcaption>{caption}</figcaption><svg role='img' aria-label='{caption}' viewBox='0 0 {Width} {Y(0) + 22}'>"
            + $"{string.Concat(grid.Concat(bars).Concat(labels))}</svg></figure>";

        double Y(double value) => Top + PlotHeight * (1 - value / top);
    }

    private static string Text(double x, double y, string anchor, string text) =>
        $"<text x='{x:F1}' y='{y:F1}' text-anchor='{anchor}'>{HtmlReport.Escape(text)}</text>";

    /// <summary>The next number with one significant digit.</summary>
    private static double RoundUp(double value) =>
        value > 0 && Math.Pow(10, Math.Floor(Math.Log10(value))) is var unit ? Math.Ceiling(value / unit) * unit : 1;
}
