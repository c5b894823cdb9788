using System.Diagnostics;
using DuckDB.NET.Data;

namespace Microagg.Benchmarks.Reports;

/// <summary>A temporary folder in which DuckDB makes an input, and the tool runs as a whole process.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("microagg-");
    private readonly DuckDBConnection _duck = new("Data Source=:memory:");

    public Workbench() => _duck.Open();

    /// <summary>Its extension gives the format.</summary>
    public string Input { get; private set; } = "";

    private string Output => Path.Combine(_folder.FullName, $"out{Path.GetExtension(Input)}");

    public void MakeInput(string query, string format = "parquet")
    {
        Input = Path.Combine(_folder.FullName, $"in.{format}");
        File.Delete(Input);
        Copy(query, Input);
    }

    public void CopyWithDuckDB(string query) => Copy(query, Output);

    /// <summary>Runs the tool, and returns its peak memory in MB, which comes from GNU time.</summary>
    public long Anonymize(string tool, string arguments)
    {
        string[] command = [tool, "anonymize", Input, "-o", Output, "-k", "5", .. arguments.Split(' ')];
        var start = new ProcessStartInfo("time", ["-f", "%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException(error);

        long kibibytes = long.Parse(error.Trim().Split('\n')[^1], null);
        return kibibytes * 1024 / 1_000_000;
    }

    /// <summary>The milliseconds of works that each write the output. Deleting it in between counts for none.</summary>
    public double[] Time(int runs, IEnumerable<Action> works)
    {
        Action[] steps = [.. works.SelectMany(work => (Action[])[work, () => File.Delete(Output)])];
        return [.. Timing.Interleaved(runs, steps).Chunk(2).Select(pair => pair[0])];
    }

    public void Dispose()
    {
        _duck.Dispose();
        _folder.Delete(recursive: true);
    }

    private void Copy(string query, string path)
    {
        using DuckDBCommand command = _duck.CreateCommand();
        command.CommandText = $"COPY ({query}) TO '{path}'";
        command.ExecuteNonQuery();
    }
}
