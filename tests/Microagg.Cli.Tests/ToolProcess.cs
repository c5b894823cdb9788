using System.Diagnostics;
using System.Text;

namespace Microagg.Cli.Tests;

/// <summary>The tool as a process: the program that MICROAGG_TEST_TOOL names, or else the one that was built.</summary>
internal static class ToolProcess
{
    private static readonly string? Named = Environment.GetEnvironmentVariable("MICROAGG_TEST_TOOL");

    /// <summary>Whether another build, such as the native one, is under test.</summary>
    public static bool IsNamed => !string.IsNullOrEmpty(Named);

    /// <summary>The words that start it.</summary>
    public static string[] Command =>
        IsNamed
            ? [Named!]
            : [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", typeof(App).Assembly.Location];

    public static Outcome Run(string[] args)
    {
        var start = new ProcessStartInfo(Command[0], [.. Command[1..], .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        using Process tool = Process.Start(start)!;

        // Both pipes are read at once, and not on the pool, whose threads the tests may all have blocked.
        string error = "";
        var errorReader = new Thread(() => error = tool.StandardError.ReadToEnd());
        errorReader.Start();
        string output = tool.StandardOutput.ReadToEnd();
        errorReader.Join();
        tool.WaitForExit();
        return new Outcome(tool.ExitCode, output, error);
    }
}
