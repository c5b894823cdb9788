using Microagg.Parquet.Files;
using Microagg.Parquet.Storage;
using Microagg.Tables;

namespace Microagg.Parquet.DataSets;

/// <summary>
/// A Parquet file, or a folder of part files, as one table. Partition keys are columns that can only be read.
/// </summary>
internal sealed class ParquetTable : ITableFile
{
    private readonly Part[] _parts;
    private readonly HashSet<string> _partitionKeys;

    public ParquetTable(string path, Job job)
    {
        _parts = Directory.Exists(path)
            ? Array.ConvertAll(PartFolder.FindParts(path, job), part => new Part(Path.Combine(path, part), part))
            : [new Part(path, "")];
        _partitionKeys = [.. _parts.SelectMany(part => part.Partitions.Keys)];
        ColumnNames = [.. _parts.SelectMany(part => part.Names).Concat(_partitionKeys).Distinct()];
        Rows = _parts.Sum(part => part.Rows);
    }

    public IReadOnlyList<string> ColumnNames { get; }

    public long Rows { get; }

    public IReadOnlyList<NumericColumn> Describe(IReadOnlyList<int> columns) =>
        [.. columns.Select(column => InEachPart(NotAPartitionKey(column), new TextCodes())[0].Describe(column))];

    public void Read(IReadOnlyList<ColumnReader> readers, Job job)
    {
        TextCodes[] codes = [.. readers.Select(_ => new TextCodes())];
        string[] names = [.. readers.Select(reader => ColumnNames[reader.Column])];
        StoredColumn[]?[] columns =
        [
            .. names.Select((name, i) => _partitionKeys.Contains(name) ? null : InEachPart(name, codes[i])),
        ];
        for (int p = 0; p < _parts.Length; p++)
        {
            _parts[p]
                .Read(file => job.Workers.Run(readers.Count, i =>
                    {
                        if (columns[i] is { } stored)
                            stored[p].Read(file, readers[i].Take);
                        else
                            Repeat(
                                _parts[p].Partitions.TryGetValue(names[i], out string? value)
                                    ? codes[i].CodeOf(value)
                                    : -1,
                                _parts[p].Rows,
                                readers[i]
                            );
                    }));
        }
    }

    public void Write(Rewrite rewrite, string output, Job job)
    {
        string[] dropped = [.. rewrite.Dropped.Select(NotAPartitionKey)];
        foreach (Part part in _parts)
        {
            string path = Path.Combine(output, part.RelativePath);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            part.Write(path, rewrite, dropped, job);
        }
    }

    private static void Repeat(int code, long rows, ColumnReader reader)
    {
        int[] codes = new int[Math.Min(rows, 1 << 15)];
        Array.Fill(codes, code);
        for (; rows > 0; rows -= codes.Length)
            reader.Take(new Chunk<int>(codes.AsMemory(0, (int)Math.Min(rows, codes.Length))));
    }

    private string NotAPartitionKey(int column) =>
        _partitionKeys.Contains(ColumnNames[column], StringComparer.OrdinalIgnoreCase)
            ? throw MicroaggregationException.In(
                ColumnNames[column],
                "It is a partition key, so its raw values would stay in the names of the folders."
            )
            : ColumnNames[column];

    private StoredColumn[] InEachPart(string name, TextCodes codes)
    {
        StoredColumn[] columns = Array.ConvertAll(_parts, part => part.Column(name, codes));
        int other = Array.FindIndex(columns, column =>
            column.Type != columns[0].Type || column.GetType() != columns[0].GetType()
        );
        return other < 0
            ? columns
            : throw MicroaggregationException.In(
                name,
                $"The parts disagree on its type: {TypeIn(0)}, but {TypeIn(other)}."
            );

        string TypeIn(int part) =>
            $"{columns[part].Type?.ToString() ?? ColumnTypes.Describe(columns[part].Node)} "
            + $"({columns[part].Node.Type}) in '{_parts[part].RelativePath}'";
    }
}
