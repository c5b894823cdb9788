using System.CommandLine;

namespace Microagg.Cli.Commands;

/// <summary>The options that say what to minimize, for every command that solves.</summary>
internal sealed class SolverOptions
{
    private readonly Option<Replacement?> _replacement = Choice.Of<Replacement>(
        "--replacement",
        "The value that stands in for a group; by default the one that is best for the cost."
    );

    private readonly Option<CostFunction?> _cost = Choice.Of<CostFunction>(
        "--cost",
        "The distortion to minimize; by default the one for the replacement, or squared error."
    );

    private readonly Option<Algorithm?> _algorithm = Choice.Of<Algorithm>(
        "--algorithm",
        "The solver. All find the optimum, and auto is the fastest."
    );
    private readonly Option<int?> _maxClusters = new("--max-clusters")
    {
        Description = "The most groups that a column may have.",
        HelpName = "N",
    };
    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "The most threads to use; by default one for each processor.",
        HelpName = "N",
    };

    public SolverOptions(Command command)
    {
        foreach (Option option in (Option[])[_replacement, _cost, _algorithm, _maxClusters, _threads])
            command.Add(option);
    }

    public MicroaggregationOptions Read(ParseResult parsed) =>
        new()
        {
            Replacement = parsed.GetValue(_replacement),
            Cost = parsed.GetValue(_cost),
            Algorithm = parsed.GetValue(_algorithm) ?? Algorithm.Auto,
            MaxClusters = parsed.GetValue(_maxClusters),
            MaxDegreeOfParallelism = parsed.GetValue(_threads) switch
            {
                null => -1,
                >= 1 and int threads => threads,
                _ => throw new MicroaggregationException("--threads must be at least 1."),
            },
        };
}
