namespace Microagg.Cli.Terminal;

/// <summary>The few lines that end a run.</summary>
internal static class Summary
{
    public static void Print(Session session, AnonymizationReport report) => session.PrintTable(
        ["column", "type", "rows", "missing", "groups", "smallest group", "information loss"],
        textColumns: 2,
        report.Columns.Select(column => new[]
        {
            column.Name, column.Type.ToString(), $"{report.Rows:N0}", $"{column.Missing:N0}", $"{column.Groups:N0}",
            $"{column.SmallestGroup:N0}", Percent(column.InformationLoss),
        }));

    public static string Percent(double share) => share is 0 or >= 1e-6 ? $"{100 * share:0.0000}%" : $"{100 * share:0.0e0}%";
}
