using Microagg.Files.Csv;
using Microagg.Files.Messages;
using Microagg.Parquet.Arrow;
using Microagg.Parquet.DataSets;
using Microagg.Parquet.Files;
using Microagg.Tables.Data;

namespace Microagg.Files.Runs;

/// <summary>One call of <see cref="TableFile"/>: its input, its options and its job.</summary>
internal sealed class FileRun
{
    private readonly string _path;

    public FileRun(
        string input,
        TableFileOptions? options,
        MicroaggregationOptions? solverOptions,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        _path = input;
        Options = options ?? new TableFileOptions();
        Job = new Job(solverOptions, progress, cancellation) { Reword = Options.RewordWarning };
    }

    public TableFileOptions Options { get; }

    public Job Job { get; }

    /// <summary>Made at first use, so that a folder is not listed on the caller's thread.</summary>
    public InputPath Input => field ??= new InputPath(_path);

    /// <summary>Does the work on another thread, and then hands over its warnings.</summary>
    public Task<T> Start<T>(Func<T> work) => Job.Start(() => Complete(work()));

    /// <summary>Opens the input in the format that it has.</summary>
    /// <param name="wanted">The columns that will be asked for, by which a text file's header is found.</param>
    /// <param name="missing">The missing codes, which must not mislead that search.</param>
    /// <param name="typed">A column of text whose type is given.</param>
    public ITableFile Open(IReadOnlyList<string> wanted, IReadOnlyList<string> missing, TypedColumn? typed = null) =>
        FileFormats.Of(Input) switch
        {
            not FileFormat.Text when Options.ReadAs is { Count: > 0 } => throw new MicroaggregationException(
                $"{FileSetting.ReadAs} is for text files. This one has types of its own, so convert the column first."
            ),
            FileFormat.Parquet => new ParquetTable(Input, Job),
            FileFormat.Arrow => IpcFile.Open(_path),
            _ => new CsvFile(new CsvSource(_path, Options, wanted, missing, Job), Options, typed),
        };

    private T Complete<T>(T result)
    {
        Job.Complete();
        foreach (string warning in Job.Warnings)
            Options.OnWarning?.Invoke(warning);
        return result;
    }
}
