namespace Microagg.Rules;

/// <summary>Which options a rule cannot work with. Each check gives its reason, or null if there is none.</summary>
internal static class RuleFaults
{
    /// <summary>Only the built-in costs, about anchors, can take weights of any size.</summary>
    public static string? OfWeights(MicroaggregationOptions? options) =>
        options switch
        {
            { CustomCost: not null } => "A custom cost is given the rows of each value, and so cannot take weights.",
            { Evaluation: not CostEvaluation.AnchoredSums } =>
                $"{options.Evaluation} subtracts running sums, in which small weights vanish. Weights need the "
                    + $"default, {CostEvaluation.AnchoredSums}.",
            _ => null,
        };
}
