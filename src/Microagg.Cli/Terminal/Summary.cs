namespace Microagg.Cli.Terminal;

/// <summary>The few lines that end a run.</summary>
internal static class Summary
{
    // Scripts read these by their place, so a new one goes last.
    private static readonly string[] ColumnHeaders =
    [
        "column",
        "written as",
        "rows",
        "missing",
        "groups",
        "smallest group",
        "information loss",
        "unchanged",
        "within 1%",
    ];

    public static void Print(Session session, AnonymizationReport report, bool asRange = false)
    {
        IEnumerable<string[]> rows = report.Columns.Select(column => Row(column, report.Rows, asRange));
        if (report.Columns.Count > 0)
            session.PrintTable(ColumnHeaders, textColumns: 2, rows);
        if (!asRange && report.Columns.Any(IsRounded))
            session.Print("Replacements are rounded to each column's own precision.");
        if (report.Suppressed.Count > 0)
            SuppressionSummary.Print(session, report);
        if (report.Combination is { } combination)
            Print(session, combination, report.K);
        if (report.RowsNotCovered > 0)
        {
            long blanked = report.Columns.Sum(column => column.Blanked);
            string notCovered = $"Rows not covered by the guarantee: {report.RowsNotCovered:N0}.";
            session.Print($"{notCovered} Values blanked: {blanked:N0}.");
        }
    }

    public static void Print(Session session, GroupReport groups, int k)
    {
        string columns = string.Join(", ", groups.Columns);
        string count = groups.Groups == 1 ? "1 group" : $"{groups.Groups:N0} groups";
        string sizes = $"{count}, smallest group {groups.SmallestGroup:N0}";
        session.Print($"Over {columns}: {sizes}, rows in groups below k = {k}: {groups.RowsBelowK:N0}.");
    }

    public static void Print(Session session, IReadOnlyList<ColumnSweep> sweeps)
    {
        IEnumerable<string[]> rows = sweeps.SelectMany(sweep => sweep.Points, Row);
        session.PrintTable(["column", "k", "groups", "information loss"], textColumns: 1, rows);
    }

    public static void Print(Session session, ColumnModel model)
    {
        long values = model.Sizes.Sum();
        long smallest = model.Sizes.Min();
        string[] row = [model.Column, model.Type.ToString(), $"{values:N0}", $"{model.Clusters:N0}", $"{smallest:N0}"];
        session.PrintTable(["column", "type", "values", "groups", "smallest group"], textColumns: 2, [row]);
    }

    private static string[] Row(ColumnReport column, long rows, bool asRange) =>
        [
            column.Name,
            asRange ? "range" : column.Type.ToString(),
            $"{rows:N0}",
            $"{column.Missing:N0}",
            $"{column.Groups:N0}",
            $"{column.SmallestGroup:N0}",
            Percent(column.InformationLoss),
            Share.Of(column.ShareUnchanged),
            column.ShareWithinOnePercent is { } share ? Share.Of(share) : "-",
        ];

    private static string[] Row(ColumnSweep sweep, SweepPoint point) =>
        [sweep.Name, $"{point.K:N0}", $"{point.Groups:N0}", Percent(point.InformationLoss)];

    private static bool IsRounded(ColumnReport column) =>
        column.Type.Kind is ColumnKind.Integer or ColumnKind.Unsigned or ColumnKind.Decimal;

    private static string Percent(double share) =>
        share is 0 or >= 1e-6 ? $"{100 * share:0.0000}%" : $"{100 * share:0.0e0}%";
}
