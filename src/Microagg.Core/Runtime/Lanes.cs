using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Runtime;

/// <summary>Reductions over the lanes of a vector that holds no NaN.</summary>
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(Vector<double> numbers)
    {
        double least = double.MinNative(numbers[0], numbers[1]);
        if (Vector<double>.Count >= 4)
            least = double.MinNative(least, double.MinNative(numbers[2], numbers[3]));
        for (int lane = 4; lane < Vector<double>.Count; lane++)
            least = double.MinNative(least, numbers[lane]);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(Vector<double> numbers) => -Min(-numbers);
}
