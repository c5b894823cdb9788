using System.CommandLine;

namespace Microagg.Cli.Commands;

/// <summary>Options that several commands have.</summary>
internal static class SharedOptions
{
    public static Option<string> Output(string description) => new("--output", "-o") { Description = description, Required = true, HelpName = "OUTPUT" };

    public static Option<int> K() => new("-k") { Description = "The least number of rows in a group.", Required = true, HelpName = "K" };

    public static Option<bool> Force() => new("--force") { Description = "Replace an output that exists." };

    public static Option<string[]> Columns(string description) =>
        new("--column", "-c") { Description = $"{description} Repeat it for several.", Required = true, HelpName = "COLUMN" };

    public static Option<string[]> Names(string name, string description, string helpName = "COLUMN") =>
        new(name) { Description = $"{description} Repeat it for several.", HelpName = helpName };

    public static string RequirePath(string path) => path.Length > 0 ? path : throw new MicroaggregationException("A path is empty.");
}
