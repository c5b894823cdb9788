namespace Microagg.Cli.Terminal;

/// <summary>The few lines that end a run.</summary>
internal static class Summary
{
    public static void Print(Session session, AnonymizationReport report)
    {
        session.PrintTable(
            ["column", "written as", "rows", "missing", "groups", "smallest group", "information loss"],
            textColumns: 2,
            report.Columns.Select(column =>
                new[]
                {
                    column.Name,
                    column.Type.ToString(),
                    $"{report.Rows:N0}",
                    $"{column.Missing:N0}",
                    $"{column.Groups:N0}",
                    $"{column.SmallestGroup:N0}",
                    Percent(column.InformationLoss),
                }
            )
        );
        if (
            report.Columns.Any(column =>
                column.Type.Kind is ColumnKind.Integer or ColumnKind.Unsigned or ColumnKind.Decimal
            )
        )
            session.Print("Replacements are rounded to each column's own precision.");
        if (report.Combination is { } combination)
            Print(session, combination, report.K);
        if (report.RowsNotCovered > 0)
            session.Print(
                $"Rows not covered by the guarantee: {report.RowsNotCovered:N0}. Values blanked: "
                    + $"{report.Columns.Sum(column => column.Blanked):N0}."
            );
    }

    public static void Print(Session session, GroupReport groups, int k) =>
        session.Print(
            $"Over {string.Join(", ", groups.Columns)}: {groups.Groups:N0} groups, smallest group "
                + $"{groups.SmallestGroup:N0}, "
                + $"rows in groups below k = {k}: {groups.RowsBelowK:N0}."
        );

    public static string Percent(double share) =>
        share is 0 or >= 1e-6 ? $"{100 * share:0.0000}%" : $"{100 * share:0.0e0}%";
}
