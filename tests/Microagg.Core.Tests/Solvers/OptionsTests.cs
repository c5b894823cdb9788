using CsCheck;
using Microagg.Core.Tests.Reference;

namespace Microagg.Core.Tests.Solvers;

public class OptionsTests
{
    private static readonly Dictionary<string, MicroaggregationOptions> Invalid = new()
    {
        ["ClusterPenalty can make larger"] = new() { Algorithm = Algorithm.Staggered, ClusterPenalty = 1 },
        ["MaxClusters can force"] = new() { Algorithm = Algorithm.SimplePlus, MaxClusters = 2 },
        ["ShortfallPenalty gives up"] = new() { Algorithm = Algorithm.Staggered, ShortfallPenalty = 1 },
        ["is for integers"] = new() { Cost = CostFunction.RoundedSquaredError },
        ["Wilber needs a concave"] = new() { Algorithm = Algorithm.Wilber, CustomCost = new Declared(false, true) },
        ["splitting is not beneficial"] = new()
        {
            Algorithm = Algorithm.Simple,
            CustomCost = new Declared(true, false),
        },
        ["MaxClusters needs a concave"] = new() { MaxClusters = 2, CustomCost = new Declared(false, true) },
        ["not both"] = new() { Cost = CostFunction.RoundUp, CustomCost = new Declared(true, true) },
        ["own evaluation"] = new()
        {
            Evaluation = CostEvaluation.CumulativeSums,
            CustomCost = new Declared(true, true),
        },
        ["no reduced form"] = new() { Evaluation = CostEvaluation.ReducedCosts, Replacement = Replacement.Median },
        ["Classic tries every size"] = new()
        {
            Evaluation = CostEvaluation.PartialCumulativeSums,
            Algorithm = Algorithm.Classic,
        },
        ["only reach clusters below 2k"] = new()
        {
            Evaluation = CostEvaluation.PartialCumulativeSums,
            ClusterPenalty = 1,
        },
        ["Rebase needs"] = new() { Rebase = true, Algorithm = Algorithm.Wilber },
        ["ClusterPenalty must be"] = new() { ClusterPenalty = double.NaN },
        ["ShortfallPenalty must be"] = new() { ShortfallPenalty = -1 },
        ["MaxClusters must be"] = new() { MaxClusters = 0 },
        ["MaxDegreeOfParallelism must be"] = new() { MaxDegreeOfParallelism = 0 },
        ["not an algorithm"] = new() { Algorithm = (Algorithm)99 },
    };

    public static TheoryData<string> Reasons => [.. Invalid.Keys];

    [Theory, MemberData(nameof(Reasons))]
    public void An_invalid_combination_is_refused_with_its_reason(string reason) =>
        Refused.With<ArgumentException>(reason, () => Microaggregation.Solve([1.0, 2, 3], 2, Invalid[reason]));

    [Fact]
    public void Fit_refuses_the_regularized_problem() =>
        Refused.With<ArgumentException>("no k-anonymity", () =>
            Microaggregation.Fit([1, 2, 3], 2, new() { ShortfallPenalty = 1 })
        );

    [Fact]
    public void Classic_refuses_an_input_that_would_take_hours() =>
        Refused.With<ArgumentException>("quadratic", () =>
            Microaggregation.Solve(new double[1_000_000], 5, new() { Algorithm = Algorithm.Classic })
        );

    [Theory]
    [InlineData(Algorithm.Simple)]
    [InlineData(Algorithm.SimplePlus)]
    public void The_simple_solvers_refuse_an_input_that_would_take_too_long(Algorithm algorithm)
    {
        int[] values = [.. Enumerable.Range(0, 600_000)];
        Refused.With<ArgumentException>("billion clusters", () =>
            Microaggregation.Solve(values, 200_000, new() { Algorithm = algorithm })
        );
    }

    [Theory]
    [InlineData(CostEvaluation.AnchoredSums)]
    [InlineData(CostEvaluation.CumulativeSums)]
    [InlineData(CostEvaluation.PartialCumulativeSums)]
    [InlineData(CostEvaluation.ReducedCosts)]
    public void Every_evaluation_finds_the_optimum_of_small_numbers(CostEvaluation evaluation)
    {
        Gen<CostFunction> costs =
            evaluation is CostEvaluation.ReducedCosts
                ? Gen.OneOf(CostFunction.SquaredError, CostFunction.RoundUp, CostFunction.RoundDown)
                : Gen.Enum<CostFunction>();
        Gen.Select(Gen.Int[-60, 60].Array[8, 120], Gen.Int[1, 8], costs)
            .ForAll(150, sample =>
            {
                (int[] values, int k, CostFunction cost) = sample;
                var exact = new MicroaggregationOptions { Cost = cost, Algorithm = Algorithm.Classic };
                double split = Microaggregation.Solve(values, k, exact).TotalCost;
                double kept = Microaggregation.Fit(values, k, exact).TotalCost;
                foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
                {
                    if (algorithm is Algorithm.Classic && evaluation is CostEvaluation.PartialCumulativeSums)
                        continue;
                    bool rebase =
                        values.Length % 2 == 0
                        && algorithm is Algorithm.Simple or Algorithm.SimplePlus or Algorithm.Staggered;
                    var options = exact with { Algorithm = algorithm, Evaluation = evaluation, Rebase = rebase };
                    Near.Equal(split, Microaggregation.Solve(values, k, options).TotalCost);
                    Near.Equal(kept, Microaggregation.Fit(values, k, options).TotalCost);
                }
            });
    }

    [Theory]
    [InlineData(Algorithm.Simple)]
    [InlineData(Algorithm.SimplePlus)]
    [InlineData(Algorithm.Staggered)]
    public void Rebasing_recovers_what_a_huge_total_swallows(Algorithm algorithm)
    {
        var random = new Random(3);
        double[] values = [-1e9, .. Enumerable.Range(0, 999).Select(_ => random.NextDouble())];
        var plain = new MicroaggregationOptions
        {
            Algorithm = algorithm,
            Evaluation = CostEvaluation.PartialCumulativeSums,
        };
        long[] Tail(MicroaggregationOptions? options) =>
            [.. Microaggregation.Solve(values, 3, options).Sizes.TakeLast(200)];

        Assert.NotEqual(Tail(null), Tail(plain));
        Assert.Equal(Tail(null), Tail(plain with { Rebase = true }));
    }

    private sealed record Declared(bool IsConcave, bool IsSplittingBeneficial) : IClusterCost
    {
        public Func<int, int, double> Prepare(double[] values, long[] counts) =>
            (start, end) => values[end - 1] - values[start];
    }
}
