using System.Runtime.InteropServices;

namespace Microagg;

/// <summary>How many groups have one size.</summary>
/// <param name="Size">The rows in each of these groups.</param>
/// <param name="Groups">The number of such groups.</param>
public sealed record SizeCount(long Size, long Groups)
{
    internal static SizeCount[] Of(int groups, Func<int, long> sizeOf)
    {
        Dictionary<long, long> counts = [];
        for (int group = 0; group < groups; group++)
            CollectionsMarshal.GetValueRefOrAddDefault(counts, sizeOf(group), out _)++;
        return
        [
            .. counts
                .Where(count => count.Key > 0)
                .Select(count => new SizeCount(count.Key, count.Value))
                .OrderBy(count => count.Size),
        ];
    }
}
