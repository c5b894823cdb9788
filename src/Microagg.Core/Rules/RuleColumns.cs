namespace Microagg.Rules;

/// <summary>The columns that groups are formed by, besides the values and the strata.</summary>
/// <param name="Person">That of the persons, if k counts those.</param>
/// <param name="Diverse">That of which each group has <paramref name="L"/> distinct values, if any.</param>
/// <param name="L">0 if no column is to be diverse.</param>
/// <param name="Weight">That of the sampling weights, if any.</param>
internal sealed record RuleColumns(string? Person, string? Diverse, int L, string? Weight)
{
    public static RuleColumns None { get; } = new(Person: null, Diverse: null, L: 0, Weight: null);

    /// <summary>The codes that stand for no person.</summary>
    public IReadOnlyList<string> PersonMissing { get; init; } = [];

    /// <summary>The codes that stand for no sensitive value.</summary>
    public IReadOnlyList<string> DiverseMissing { get; init; } = [];

    public IEnumerable<string> Names => new[] { Person, Diverse, Weight }.OfType<string>();

    /// <summary>Both kinds of code, as a plan names them.</summary>
    public IEnumerable<string> MissingEntries =>
        PersonMissing.Select(code => $"{Person}={code}").Concat(DiverseMissing.Select(code => $"{Diverse}={code}"));

    public bool IsNone => !Names.Any();

    public GroupRule RuleAt(int k) => new(k) { Person = Person, Diverse = Diverse, L = L };
}
