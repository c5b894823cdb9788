using System.CommandLine;
using static Microagg.Cli.Options.SharedOptions;

namespace Microagg.Cli.Options;

/// <summary>The options that say what a group counts, and what its rows weigh.</summary>
internal sealed class RuleOptions(string weightDescription = RuleOptions.Weighting)
{
    private const string Weighting = "Sampling weights for the cost and the replacement. k does not count them.";

    private readonly Option<string> _person = Column("--person", "Whose each row is. k then counts distinct persons.");
    private readonly Option<string> _diverse = Column("--diverse", "A sensitive column that must vary in each group.");
    private readonly Option<string> _weight = Column("--weight", weightDescription);

    private readonly Option<int> _l = new("-l")
    {
        Description = "The least number of its distinct values in a group.",
        HelpName = "L",
    };

    public OptionGroup Group => new("Persons, diversity and weights", _person, _diverse, _l, _weight);

    public AnonymizationPlan AddTo(AnonymizationPlan plan, ParseResult parsed) =>
        plan with
        {
            Person = parsed.GetValue(_person),
            Diverse = parsed.GetValue(_diverse),
            L = parsed.GetValue(_l),
            Weight = parsed.GetValue(_weight),
        };

    private static Option<string> Column(string name, string description) =>
        ForgottenValue.Guard(Text(name, "COLUMN", description));
}
