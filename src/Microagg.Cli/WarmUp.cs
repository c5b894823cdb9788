namespace Microagg.Cli;

/// <summary>Compiles the engine on a second core, while the first reads the command line and opens the file.</summary>
internal static class WarmUp
{
    /// <summary>Nothing waits for it, and nothing depends on its result.</summary>
    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is ["anonymize", ..] && !Array.Exists(args, LimitsThreads))
            _ = TableFile.WarmUpAsync();
    }

    private static bool LimitsThreads(string arg) => arg.StartsWith("--threads", StringComparison.Ordinal);
}
