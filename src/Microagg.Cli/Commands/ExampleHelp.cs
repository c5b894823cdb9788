using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Microagg.Cli.Commands;

/// <summary>The standard help, and then the command's example, or every command's.</summary>
internal sealed class ExampleHelp(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int code = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        parseResult.InvocationConfiguration.Output.WriteLine(command is ToolCommand ? "Example:" : "Examples:");
        foreach (ToolCommand each in command.Subcommands.Prepend(command).OfType<ToolCommand>())
            parseResult.InvocationConfiguration.Output.WriteLine($"  {each.Example}");
        return code;
    }
}
