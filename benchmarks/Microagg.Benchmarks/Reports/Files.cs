using System.Diagnostics;
using DuckDB.NET.Data;

namespace Microagg.Benchmarks.Reports;

/// <summary>The tool as a whole process on large Parquet files. Peak memory comes from GNU time.</summary>
internal static class Files
{
    private const string Wide = """
        SELECT i AS id, hash(i) / 1.8e14 AS income, (18 + hash(i, 1) % 80)::INT AS age, (hash(i, 2) % 100000)::INT AS district,
            hash(i, 3) / 1e19 AS a, hash(i, 4) / 1e19 AS b, hash(i, 5) / 1e19 AS c, (hash(i, 6) % 1000000)::BIGINT AS d,
            make_timestamp((1700000000000000 + hash(i, 7) % 30000000000000)::BIGINT) AS seen, 'city ' || hash(i, 8) % 500 AS city,
            left(md5(i::VARCHAR), 16) AS token, hash(i, 9) % 2 = 0 AS flag
        FROM range(5000000) t(i)
        """;

    public static void Print(string tool)
    {
        string folder = Directory.CreateTempSubdirectory("microagg-").FullName,
            input = $"{folder}/in.parquet",
            output = $"{folder}/out.parquet";
        using var duck = new DuckDBConnection("Data Source=:memory:");
        duck.Open();

        Copy(Wide, input);
        Console.WriteLine($"5,000,000 rows, 12 columns, {new FileInfo(input).Length / 1e6:F0} MB");
        Compare(3, "-c income", "-c income --threads 1", "-c income --by district");
        Copy("SELECT (18 + hash(i) % 80)::INT AS age, i % 2 = 0 AS flag FROM range(100000000) t(i)", input);
        Console.WriteLine("100,000,000 ages");
        Compare(1, "-c age", "-c age --threads 1");
        foreach (int rows in (int[])[100_000, 1_000_000])
        {
            Copy(
                $"SELECT hash(i) / 1e19 a, exp(hash(i, 1) / 4e18) b, (18 + hash(i, 2) % 80)::INT c, hash(i) / 1e19 + hash(i, 3) / 1e19 d FROM range({rows}) t(i)",
                input
            );
            Console.WriteLine($"{rows:N0} rows, 4 columns");
            Compare(1, "-c a -c b -c c -c d --joint");
        }

        Directory.Delete(folder, recursive: true);

        void Compare(int runs, params string[] variants)
        {
            long[] peaks = new long[variants.Length];
            Action[] works =
            [
                .. variants.Select(
                    (arguments, i) => new Action(() => peaks[i] = Math.Max(peaks[i], Anonymize(arguments)))
                ),
            ];
            bool withDuck = variants[0] == "-c income";
            double[] times = Timing.Interleaved(
                runs,
                withDuck
                    ? [.. works, () => Copy($"SELECT * REPLACE (round(income, -2) AS income) FROM '{input}'", output)]
                    : works
            );
            for (int i = 0; i < variants.Length; i++)
                Console.WriteLine(
                    $"  {variants[i],-30} {times[i],7:N0} ms {peaks[i],5} MB{(withDuck ? $"  {times[^1] / times[i]:F2} times as fast as DuckDB" : "")}"
                );
            if (withDuck)
                Console.WriteLine($"  {"DuckDB COPY, one column rounded",-30} {times[^1],7:N0} ms");
        }

        long Anonymize(string arguments)
        {
            File.Delete(output);
            var start = new ProcessStartInfo(
                "time",
                ["-f", "%M", tool, "anonymize", input, "-o", output, "-k", "5", .. arguments.Split(' ')]
            );
            (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
            using Process process = Process.Start(start)!;
            string error = process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? long.Parse(error.Trim().Split('\n')[^1], null) * 1024 / 1_000_000
                : throw new InvalidOperationException(error);
        }

        void Copy(string query, string path)
        {
            File.Delete(path);
            using DuckDBCommand command = duck.CreateCommand();
            command.CommandText = $"COPY ({query}) TO '{path}' (FORMAT parquet)";
            command.ExecuteNonQuery();
        }
    }
}
