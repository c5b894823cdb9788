using System.CommandLine;
using System.CommandLine.Parsing;

namespace Microagg.Cli.Options;

/// <summary>
/// The parser gives an option whatever follows it. Where any text is a valid value, the next option would be lost.
/// </summary>
internal static class ForgottenValue
{
    public static Option<T> Guard<T>(Option<T> option)
    {
        option.Validators.Add(RefuseOptions);
        return option;
    }

    public static bool IsCauseOf(ParseError error) =>
        error.SymbolResult is OptionResult result && result.Option.Validators.Contains(RefuseOptions);

    private static void RefuseOptions(OptionResult result)
    {
        if (result.Tokens.FirstOrDefault(token => LooksLikeAnOption(token.Value)) is { } swallowed)
            result.AddError($"{result.Option.Name} needs a value, and '{swallowed.Value}' is an option.");
    }

    // Not so -9, a lone dash or -inf.
    private static bool LooksLikeAnOption(string text) =>
        text is ['-', '-', >= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z'] or ['-', 'k', >= '0' and <= '9', ..];
}
