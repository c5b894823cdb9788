namespace Microagg.Benchmarks.Reports;

/// <summary>The time on columns of each shape, as a multiple of the time on uniform values.</summary>
internal static class Shapes
{
    private const int Runs = 12;

    public static void Print()
    {
        const int N = Workloads.Million;
        double[] evenlySpaced = [.. Enumerable.Range(0, N).Select(i => (double)i)];
        new Random(1).Shuffle(evenlySpaced);
        (string Name, double[] Values)[] shapes =
        [
            ("uniform", Workloads.Uniform(N)),
            ("normal", Workloads.Make(N, random => random.Normal())),
            ("log-normal", Workloads.Make(N, random => Math.Exp(random.Normal()))),
            ("Unix times", Workloads.Make(N, random => 1.7e9 + 86_400 * random.Uniform())),
            ("Unix times, whole seconds", Workloads.Make(N, random => 1.7e9 + random.Next(86_400))),
            ("half tied on one value", Workloads.Make(N, random => random.Next(2) == 0 ? 0.5 : random.Uniform())),
            ("over half tied, in small runs", Workloads.Make(N, random => random.Next(N) / 7.0)),
            ("evenly spaced", evenlySpaced),
            ("sorted", [.. Workloads.Uniform(N).Order()]),
            ("reversed", [.. Workloads.Uniform(N).OrderDescending()]),
        ];

        Console.WriteLine("| Shape | Fit, all threads | Fit, one | Solve, all threads | Solve, one |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        double[][] worst =
        [
            WorstRatios((values, k) => Microaggregation.Fit(values, k)),
            WorstRatios((values, k) => Microaggregation.Fit(values, k, Workloads.OneThread)),
            WorstRatios((values, k) => Microaggregation.Solve(values, k)),
            WorstRatios((values, k) => Microaggregation.Solve(values, k, Workloads.OneThread)),
        ];
        for (int shape = 1; shape < shapes.Length; shape++)
        {
            IEnumerable<string> cells = worst.Select(ratios => $"{ratios[shape]:F2}");
            Console.WriteLine($"| {shapes[shape].Name} | {string.Join(" | ", cells)} |");
        }

        double[] WorstRatios(Action<double[], int> run)
        {
            double[] ratios = new double[shapes.Length];
            foreach (int k in Workloads.Ks)
            {
                Action[] works = [.. shapes.Select(shape => new Action(() => run(shape.Values, k)))];
                double[] times = Timing.Interleaved(Runs, works);
                for (int shape = 0; shape < shapes.Length; shape++)
                    ratios[shape] = Math.Max(ratios[shape], times[shape] / times[0]);
            }

            return ratios;
        }
    }
}
