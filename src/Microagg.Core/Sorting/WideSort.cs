using System.Numerics;
using System.Runtime.CompilerServices;
using Microagg.Runtime;

namespace Microagg.Sorting;

/// <summary>
/// Quicksort for 128-bit values. The framework has no sort compiled ahead for them, so a short run would spend its time
/// in unoptimized code.
/// </summary>
internal static class WideSort
{
    private const int MostLevels = 64;

    public static void Sort<T>(Span<T> values)
        where T : unmanaged, INumber<T> => Sort(values, MostLevels);

    [MethodImpl(Compile.Kernel)]
    private static void Sort<T>(Span<T> values, int levelsLeft)
        where T : unmanaged, INumber<T>
    {
        if (values.Length < 2)
            return;
        if (levelsLeft == 0)
        {
            values.Sort();
            return;
        }

        T pivot = values[values.Length / 2];
        int low = 0;
        int high = values.Length - 1;
        while (low <= high)
        {
            while (values[low] < pivot)
                low++;
            while (pivot < values[high])
                high--;
            if (low > high)
                break;

            (values[low], values[high]) = (values[high], values[low]);
            low++;
            high--;
        }

        Sort(values[..(high + 1)], levelsLeft - 1);
        Sort(values[low..], levelsLeft - 1);
    }
}
