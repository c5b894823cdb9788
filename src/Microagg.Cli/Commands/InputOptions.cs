using System.CommandLine;
using Microagg.Parquet.Arrow;
using Microagg.Parquet.DataSets;
using Microagg.Parquet.Files;
using Microagg.Tables;

namespace Microagg.Cli.Commands;

/// <summary>The input of a command, and the options that say how to read it.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> _input = new("INPUT") { Description = "A Parquet or Arrow file, or a folder of Parquet parts." };

    public InputOptions(Command command) => command.Add(_input);

    public string PathOf(ParseResult parsed) => SharedOptions.RequirePath(parsed.GetRequiredValue(_input));

    public ITableFile Open(ParseResult parsed, Job job)
    {
        string path = PathOf(parsed);
        if (Directory.Exists(path))
            return new ParquetTable(path, job);

        byte[] head = new byte[8];
        new InputFile(path).Read(stream => stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        return IpcFile.Recognizes(head) ? IpcFile.Open(path) : new ParquetTable(path, job);
    }
}
