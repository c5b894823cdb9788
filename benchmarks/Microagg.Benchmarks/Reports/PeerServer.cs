using System.Runtime.InteropServices;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// Our side of compare_with_peer.py. Each line asks for one timed Solve, whose labels go beside the values.
/// </summary>
internal static class PeerServer
{
    private const int Runs = 5;

    public static void Serve(string path)
    {
        double[] values = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();
        while (Console.ReadLine()?.Split(' ') is [string cost, string k, string threads])
        {
            var options = new MicroaggregationOptions
            {
                Cost = Enum.Parse<CostFunction>(cost),
                MaxDegreeOfParallelism = int.Parse(threads, null),
            };
            Clustering<double>? result = null;
            int smallest = int.Parse(k, null);
            double time = Timing.Best(Runs, () => result = Microaggregation.Solve(values, smallest, options));
            File.WriteAllBytes(path + ".labels", MemoryMarshal.AsBytes(result!.Labels.AsSpan()));
            Console.WriteLine(time);
        }
    }
}
