using Microagg.Parquet.Format;
using Microagg.Tables;

namespace Microagg.Parquet.DataSets;

/// <summary>Finds the part files of a data set, by the rules that Hive, Spark and Arrow share.</summary>
internal static class PartFolder
{
    /// <summary>The parts' paths within the folder, in a fixed order.</summary>
    public static string[] FindParts(string folder, Job job)
    {
        // Such a table keeps old versions of its rows, which would count as more people.
        if (
            Directory.Exists(Path.Combine(folder, "_delta_log"))
            || Directory.Exists(Path.Combine(folder, ".hoodie"))
            || Files(folder).Any(file => file.EndsWith(".metadata.json", StringComparison.Ordinal))
        )
        {
            throw new MicroaggregationException(
                $"'{folder}' is a Delta, Hudi or Iceberg table. Export its current rows to plain Parquet first."
            );
        }

        ILookup<bool, string> files = Files(folder)
            .Where(file => !IsHidden(file))
            .ToLookup(file => IsParquet(Path.Combine(folder, file)));
        foreach (string stranger in files[false])
            job.Warn($"'{stranger}' is not Parquet, and was left out.");
        return files[true].Any()
            ? [.. files[true]]
            : throw new MicroaggregationException($"The folder '{folder}' holds no Parquet file.");
    }

    /// <summary>A file in the folder that no Parquet writer would have left there, if there is one.</summary>
    public static string? FindStranger(string folder) =>
        Files(folder)
            .FirstOrDefault(file =>
                !(
                    Path.GetFileName(file) is "_SUCCESS" or ".DS_Store"
                    || file.EndsWith(".crc", StringComparison.Ordinal)
                    || IsParquet(Path.Combine(folder, file))
                )
            );

    /// <summary>The <c>key=value</c> folders along a part's path.</summary>
    public static Dictionary<string, string> PartitionsOf(string part)
    {
        Dictionary<string, string> partitions = [];
        foreach (string folder in part.Split(Path.DirectorySeparatorChar)[..^1])
        {
            if (folder.Split('=', 2) is [string key, string value])
                partitions[Uri.UnescapeDataString(key)] = Uri.UnescapeDataString(value);
        }

        return partitions;
    }

    private static IEnumerable<string> Files(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file))
            .Order(StringComparer.Ordinal);

    private static bool IsHidden(string file) =>
        file.Split(Path.DirectorySeparatorChar).Any(name => name[0] == '.' || (name[0] == '_' && !name.Contains('=')));

    private static bool IsParquet(string file)
    {
        if (file.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
            return true;

        // Hive's parts have no extension. A pipe has no length, and opening one would wait for ever.
        Span<byte> head = stackalloc byte[4];
        if (new FileInfo(file).Length < head.Length)
            return false;
        using FileStream stream = File.OpenRead(file);
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head.SequenceEqual(ParquetFile.Magic) || head.SequenceEqual("PARE"u8);
    }
}
