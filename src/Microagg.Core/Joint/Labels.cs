using System.Runtime.CompilerServices;
using Microagg.Runtime;
using Microagg.Sorting;

namespace Microagg.Joint;

/// <summary>Each point's group. The groups are numbered from 0 without gaps.</summary>
internal sealed record Labels(int[] OfPoint, int Groups)
{
    /// <summary>Closes the gaps among some groups' numbers, in place.</summary>
    [MethodImpl(Compile.Kernel)]
    public static Labels Renumber(int[] groupOfPoint, int limit)
    {
        // Counted from 1, so that 0 is a group not yet seen.
        int[] numbers = new int[limit];
        int groups = 0;
        foreach (ref int group in groupOfPoint.AsSpan())
        {
            if (numbers[group] == 0)
                numbers[group] = ++groups;
            group = numbers[group] - 1;
        }

        return new Labels(groupOfPoint, groups);
    }

    public RowGroups Members() => new(OfPoint, Groups);
}
