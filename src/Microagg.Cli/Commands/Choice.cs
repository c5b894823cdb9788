using System.CommandLine;

namespace Microagg.Cli.Commands;

internal static class Choice
{
    /// <summary>An option that takes an enum's members as <c>round-up</c>, and nothing else.</summary>
    public static Option<T?> Of<T>(string name, string description)
        where T : struct, Enum
    {
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', Enum.GetValues<T>().Select(Spell)),
            CustomParser = result =>
            {
                string given = result.Tokens[0].Value;
                foreach (T value in Enum.GetValues<T>())
                {
                    if (
                        given
                            .Replace("-", "")
                            .Replace("+", "plus")
                            .Equals(value.ToString(), StringComparison.OrdinalIgnoreCase)
                    )
                        return value;
                }

                result.AddError(
                    $"'{given}' is not a value of {name}. Use {string.Join(", ", Enum.GetValues<T>().Select(Spell))}."
                );
                return null;
            },
        };
    }

    public static string Spell<T>(T value)
        where T : struct, Enum =>
        string.Concat(
                value
                    .ToString()
                    .Select(
                        (letter, i) =>
                            i > 0 && char.IsUpper(letter) && value is not SqlDialect ? $"-{letter}" : $"{letter}"
                    )
            )
            .ToLowerInvariant();
}
