using System.CommandLine;
using Microagg.Cli.Terminal;
using Microagg.Parquet.Files;
using Microagg.Tables;

namespace Microagg.Cli.Commands;

internal sealed class AnonymizeCommand : Command
{
    private readonly Option<string> _output = SharedOptions.Output("The file or folder to write, in the input's format.");
    private readonly Option<string[]> _columns = SharedOptions.Columns("A column to replace.");
    private readonly Option<int> _k = SharedOptions.K();
    private readonly Option<Ties?> _ties = Choice.Of<Ties>("--ties", "Whether equal values stay together, the default, or may be parted.");
    private readonly Option<bool> _asDouble = new("--as-double") { Description = "Write unrounded doubles in place of each column's own type." };
    private readonly Option<string[]> _drop = SharedOptions.Names("--drop", "A column to leave out.");
    private readonly Option<string[]> _keepMetadata = SharedOptions.Names("--keep-metadata", "A metadata key to keep, though it could hold raw values.", "KEY");
    private readonly Option<bool> _force = SharedOptions.Force();

    public AnonymizeCommand(Session session)
        : base("anonymize", "Write a copy of a table in which each value of some columns is shared by at least k rows.")
    {
        foreach (Option option in (Option[])[_output, _columns, _k, _ties, _asDouble, _drop, _keepMetadata, _force])
            Add(option);
        var solver = new SolverOptions(this);
        var input = new InputOptions(this);
        SetAction(parsed =>
        {
            var plan = new AnonymizationPlan
            {
                Columns = parsed.GetRequiredValue(_columns),
                K = parsed.GetRequiredValue(_k),
                Options = solver.Read(parsed),
                Ties = parsed.GetValue(_ties) ?? Ties.Keep,
                AsDouble = parsed.GetValue(_asDouble),
                Drop = parsed.GetValue(_drop) ?? [],
                KeepMetadata = parsed.GetValue(_keepMetadata) ?? [],
            };
            Summary.Print(session, session.Run("Anonymizing", job =>
            {
                ITableFile table = input.Open(parsed, plan.Columns, job);
                using var pending = new PendingOutput(SharedOptions.RequirePath(parsed.GetRequiredValue(_output)), input.PathOf(parsed), parsed.GetValue(_force));
                AnonymizationReport report = TableEngine.Anonymize(table, plan, job, rewrite => table.Write(rewrite, pending.TemporaryPath, job));
                pending.Commit();
                return report;
            }));
        });
    }
}
