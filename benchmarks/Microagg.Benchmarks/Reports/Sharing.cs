using System.Diagnostics;
using System.Diagnostics.Tracing;

namespace Microagg.Benchmarks.Reports;

/// <summary>
/// The part of a run that more threads cannot share: all that lies outside a parallel loop, and one piece of each loop.
/// The run asks for many threads but gets one core, so its time is all of its work, on a machine of any size.
/// </summary>
internal static class Sharing
{
    private const int Runs = 7;
    private const int K = 5;

    private static readonly MicroaggregationOptions ManyThreads = new() { MaxDegreeOfParallelism = 64 };

    public static void Print()
    {
        ConfineToOneCore();
        double[] values = Workloads.Uniform(10 * Workloads.Million);
        Console.WriteLine("| Work | On one core | Cannot be shared |");
        Console.WriteLine("| --- | --- | --- |");
        PrintRow("Fit", () => Microaggregation.Fit(values, K, ManyThreads));
        PrintRow("Solve", () => Microaggregation.Solve(values, K, ManyThreads));
    }

    private static void ConfineToOneCore()
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsWindows())
            Process.GetCurrentProcess().ProcessorAffinity = 1;
        else
            throw new PlatformNotSupportedException("This system cannot confine a process to one core.");
    }

    private static void PrintRow(string name, Action work)
    {
        (TimeSpan whole, TimeSpan shared) = Enumerable.Range(0, Runs).Select(_ => Measure(work)).Min();
        Console.WriteLine($"| {name} | {whole.TotalMilliseconds:F0} ms | {1 - shared / whole:P1} |");
    }

    private static (TimeSpan Whole, TimeSpan Shared) Measure(Action work)
    {
        using var loops = new LoopListener();
        long start = Stopwatch.GetTimestamp();
        work();
        return (Stopwatch.GetElapsedTime(start), loops.Shared);
    }

    /// <summary>Hears the framework start and end each parallel loop. Ours are never nested.</summary>
    private sealed class LoopListener : EventListener
    {
        private long _started;
        private long _pieces;

        public TimeSpan Shared { get; private set; }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Threading.Tasks.Parallel.EventSource")
                EnableEvents(eventSource, EventLevel.Informational);
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData is { EventName: "ParallelLoopBegin", Payload: [.., long from, long to] })
            {
                _pieces = to - from;
                _started = Stopwatch.GetTimestamp();
            }
            else if (eventData.EventName == "ParallelLoopEnd")
            {
                Shared += Stopwatch.GetElapsedTime(_started) * (_pieces - 1) / _pieces;
            }
        }
    }
}
