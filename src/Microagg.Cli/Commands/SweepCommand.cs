using System.CommandLine;
using Microagg.Cli.Options;
using Microagg.Cli.Terminal;
using static Microagg.Cli.Options.SharedOptions;

namespace Microagg.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private readonly InputOptions _input = new();
    private readonly SolverOptions _solver = new();
    private readonly RuleOptions _rule = new();
    private readonly Option<string[]> _columns = Columns("A column to try.");
    private readonly Option<string[]> _missing = Missing();
    private readonly Option<Ties?> _ties = SharedOptions.Ties();
    private readonly Option<bool> _asDouble = AsDouble();

    private readonly Option<int[]> _ks = new("-k")
    {
        Description = "A least group size to try. Repeat it for several.",
        Required = true,
        HelpName = "K",
    };

    public override string Name => "sweep";

    public override string Description => "Print the groups and the information loss at several values of k.";

    public override string Example => "people.parquet -c age -k 2 -k 5 -k 10";

    public override Argument[] Arguments => [_input.Argument];

    public override OptionGroup[] Groups =>
        [new("Groups", _columns, _ks, _missing, _ties, _asDouble), _rule.Group, _solver.Group, _input.Group];

    public override ExitCode Run(ParseResult parsed, Session session)
    {
        string input = _input.PathOf(parsed);
        int[] ks = parsed.GetRequiredValue(_ks);
        var plan = new AnonymizationPlan
        {
            Columns = parsed.GetRequiredValue(_columns),
            K = ks[0],
            Missing = parsed.GetValue(_missing) ?? [],
            Options = _solver.Read(parsed),
            Ties = parsed.GetValue(_ties) ?? Microagg.Ties.Keep,
            AsDouble = parsed.GetValue(_asDouble),
        };

        IReadOnlyList<ColumnSweep> sweeps = session.Run("Reading", _input.Read(parsed), (options, progress) =>
            TableFile.SweepAsync(input, _rule.AddTo(plan, parsed), ks, options, progress, session.Cancellation)
        );
        Summary.Print(session, sweeps);
        return ExitCode.Done;
    }
}
