using System.Diagnostics;

namespace Microagg.Benchmarks.Reports;

internal static class Processes
{
    /// <summary>Runs a command under GNU time, and returns its peak memory in MB.</summary>
    public static long Run(string[] command)
    {
        var start = new ProcessStartInfo("time", ["-f", "%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException(error);

        long kibibytes = long.Parse(error.Trim().Split('\n')[^1], null);
        return kibibytes * 1024 / 1_000_000;
    }
}
