using CsCheck;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Core.Tests.Reference;

/// <summary>What makes a cluster, and what its points weigh.</summary>
public enum PointKind
{
    Plain,
    Counts,
    Persons,
    Weights,
    PersonsAndWeights,
}

/// <summary>How the gaps between points are drawn. On even ones, the recurrence never forgets its start.</summary>
public enum Spacing
{
    Random,
    Even,
    NearlyEven,
    EvenThenRandom,
    Periodic,
    WithChasms,
}

/// <summary>The recipe for a line that is too long for exhaustive search.</summary>
internal sealed record LongLine(int Count, int K, PointKind Kind, Spacing Spacing, int Seed)
{
    public static Gen<LongLine> Of(Gen<int> counts, Gen<int> ks) =>
        Gen.Select(counts, ks, Gen.Enum<PointKind>(), Gen.Enum<Spacing>(), Gen.Int, (n, k, kind, spacing, seed) =>
            new LongLine(n, k, kind, spacing, seed)
        );

    public SortedValues<long> Build()
    {
        var random = new Random(Seed);
        long[] values = new long[Count];
        for (int point = 1; point < Count; point++)
            values[point] = values[point - 1] + Gap(point, random);

        long[] counts = [.. values.Select(_ => Kind is PointKind.Counts ? 1L + random.Next(8) / 3 : 1)];
        SortedValues<long> sorted = Kind is PointKind.Counts
            ? Sort.Counted<long>(values, counts)
            : Sort.Rows<long>(values, Workers.One);
        if (Kind is PointKind.Persons or PointKind.PersonsAndWeights)
            sorted.LatestStarts = LatestStarts([.. values.Select(_ => random.Next(4 * K))]);
        if (Kind is PointKind.Weights or PointKind.PersonsAndWeights)
            sorted.Weights = [.. values.Select(_ => random.Next(9) == 0 ? 0 : Math.Exp(30 * random.NextDouble()))];
        return sorted;
    }

    private long Gap(int point, Random random) =>
        Spacing switch
        {
            Spacing.Even => 1000,
            Spacing.NearlyEven => 1_000_000 + random.Next(3),
            Spacing.EvenThenRandom when point < Count / 3 => 1000,
            Spacing.Periodic => 1000 + 100 * (point % 7),
            Spacing.WithChasms when random.Next(200) == 0 => 10_000_000,
            _ => 1 + (long)(-1000 * Math.Log(1 - random.NextDouble())),
        };

    private int[] LatestStarts(int[] persons)
    {
        int[] latest = new int[Count + 1];
        for (int end = 0; end <= Count; end++)
        {
            HashSet<int> seen = [];
            int start = end - 1;
            while (start >= 0 && (!seen.Add(persons[start]) || seen.Count < K))
                start--;
            latest[end] = start;
        }

        return latest;
    }
}
