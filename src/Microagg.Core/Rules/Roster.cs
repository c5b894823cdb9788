using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Rules;

/// <summary>Some rows as a rule sees them: whose each is, its sensitive value and its weight.</summary>
internal sealed record Roster(GroupRule Rule)
{
    /// <summary>Null if the rule counts rows.</summary>
    public Identities? Persons { get; init; }

    /// <summary>Null if the rule asks for no diversity.</summary>
    public Identities? Sensitive { get; init; }

    /// <summary>Null if every row weighs the same.</summary>
    public ReadOnlyMemory<double>? Weights { get; init; }

    /// <summary>Whether one row is as good as another.</summary>
    public bool IsPlain => Rule.CountsRowsOnly && Weights is null;

    /// <summary>The roster of some rows, in that order.</summary>
    public Roster Select(ReadOnlySpan<int> rows)
    {
        if (IsPlain)
            return this;

        var selected = new Roster(Rule) { Persons = Persons?.Select(rows), Sensitive = Sensitive?.Select(rows) };
        return Weights is { } weights ? selected with { Weights = Gather(weights.Span, rows) } : selected;
    }

    /// <summary>Counts the persons and sensitive values of each group.</summary>
    public Headcounts Count(ReadOnlySpan<int> groupOfRow, int groups) =>
        new(Persons?.DistinctIn(groupOfRow, groups), Sensitive?.DistinctIn(groupOfRow, groups));

    /// <summary>Counts some rows as one group.</summary>
    public Headcount Count(ReadOnlySpan<int> rows)
    {
        if (Rule.CountsRowsOnly)
            return new Headcount(rows.Length);
        return Select(rows).Count(new int[rows.Length], groups: 1).Of(group: 0, rows.Length);
    }

    /// <summary>Whether two rows can change places without any group's count changing.</summary>
    public bool AreAlike(int row, int other) =>
        Persons?.OfRow[row] == Persons?.OfRow[other] && Sensitive?.OfRow[row] == Sensitive?.OfRow[other];

    /// <summary>
    /// Moves to the front a few rows that meet the rule on their own, or come as near as any, and returns their number.
    /// </summary>
    public int GatherCore(Span<int> rows)
    {
        if (Rule.CountsRowsOnly)
            return Math.Min(Rule.K, rows.Length);

        const int Core = 0;
        var ledger = new Ledger(this, groups: 1);
        int size = 0;
        for (int i = 0; i < rows.Length && !ledger.IsWhole(Core); i++)
        {
            if (!ledger.Needs(Core, rows[i]))
                continue;

            ledger.Add(Core, rows[i]);
            (rows[size], rows[i]) = (rows[i], rows[size]);
            size++;
        }

        return size;
    }

    [MethodImpl(Compile.Kernel)]
    private static double[] Gather(ReadOnlySpan<double> weights, ReadOnlySpan<int> rows)
    {
        double[] gathered = LongArrays.Allocate<double>(rows.Length);
        for (int i = 0; i < gathered.Length; i++)
            gathered[i] = weights[rows[i]];
        return gathered;
    }
}
