using System.Globalization;
using Microagg.Core.Tests.Reference;

namespace Microagg.Core.Tests.Solvers;

public class KnownOptimaTests
{
    private static readonly Dictionary<string, CostFunction> CostNames = new()
    {
        ["sse"] = CostFunction.SquaredError,
        ["sae"] = CostFunction.AbsoluteError,
        ["maxdist"] = CostFunction.MaxDistance,
        ["roundup"] = CostFunction.RoundUp,
        ["rounddown"] = CostFunction.RoundDown,
    };

    [PublicDataFact]
    public void All_270_optima_of_the_public_data_are_met()
    {
        string[][] rows = [.. File.ReadLines(PublicData.PathOf("optima.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(270, rows.Length);
        foreach (var column in rows.GroupBy(row => (File: row[0], Name: row[1])))
        {
            double[] values = ReadColumn(column.Key.File, column.Key.Name);
            Assert.All(column, row =>
            {
                int k = int.Parse(row[2], CultureInfo.InvariantCulture);
                var options = new MicroaggregationOptions { Cost = CostNames[row[3]] };
                Near.Equal(
                    double.Parse(row[5], CultureInfo.InvariantCulture),
                    row[4] == "keep"
                        ? Microaggregation.Fit(values, k, options).TotalCost
                        : Microaggregation.Solve(values, k, options).TotalCost
                );
            });
        }
    }

    // The expected costs were computed in exact integer arithmetic, by a separate program, from the same values.
    [Theory]
    [InlineData("uniform", 2, 2.2068175930958076e-07)]
    [InlineData("uniform", 5, 1.9517448420116337e-06)]
    [InlineData("uniform", 10, 8.246692794405857e-06)]
    [InlineData("times", 2, 1647.3805097300703)]
    [InlineData("times", 5, 14569.697201915864)]
    [InlineData("times", 10, 61561.23188624941)]
    public void A_million_values_reach_the_exact_optimum(string shape, int k, double optimum)
    {
        ulong state = 1;
        double[] values = new double[1_000_000];
        foreach (ref double value in values.AsSpan())
        {
            state = state * 6364136223846793005 + 1442695040888963407;
            double uniform = (state >> 11) / (double)(1L << 53);
            value = shape == "uniform" ? uniform : 1_700_000_000 + 86_400 * uniform;
        }

        Near.Equal(optimum, Microaggregation.Fit(values, k).TotalCost);
    }

    [Fact]
    public void The_papers_run_of_integers_comes_out_exact()
    {
        double[] values = [.. Enumerable.Range(0, 600_000).Select(i => (double)i)];
        Assert.All([Algorithm.Auto, Algorithm.SimplePlus, Algorithm.GalilPark], algorithm =>
        {
            var result = Microaggregation.Solve(values, 3, new() { Algorithm = algorithm });
            Assert.Equal(200_000, result.Sizes.Length);
            Assert.Equal(400_000, result.TotalCost);
        });
    }

    [Theory]
    [InlineData(new[] { 0, 1, 7, 12, 24 }, new long[] { 3, 2 })]
    [InlineData(new[] { 0, 7, 9, 13, 20 }, new long[] { 3, 2 })]
    public void The_slips_in_the_papers_bounds_are_corrected(int[] values, long[] sizes) =>
        Assert.All([Algorithm.Simple, Algorithm.SimplePlus, Algorithm.Staggered], algorithm =>
            Assert.Equal(sizes, Microaggregation.Solve(values, 2, new() { Algorithm = algorithm, Rebase = true }).Sizes)
        );

    private static double[] ReadColumn(string file, string name)
    {
        string[][] lines = [.. File.ReadLines(PublicData.PathOf(file)).Select(line => line.Split(','))];

        // Counted from the right, since a quoted name earlier in the line may hold a comma.
        int fromEnd = lines[0].Length - Array.IndexOf(lines[0], name);
        return [.. lines.Skip(1).Select(cells => double.Parse(cells[^fromEnd], CultureInfo.InvariantCulture))];
    }
}
