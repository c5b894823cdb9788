using System.CommandLine;

namespace Microagg.Cli.Commands;

/// <summary>A command whose help ends in an example.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = $"microagg {name} {example}";
        SetAction(parsed => (int)Run(parsed));
    }

    public string Example { get; }

    protected abstract ExitCode Run(ParseResult parsed);

    protected T With<T>(T option)
        where T : Option
    {
        Add(option);
        return option;
    }
}
