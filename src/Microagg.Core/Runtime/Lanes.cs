using System.Numerics;
using System.Runtime.CompilerServices;

namespace Microagg.Runtime;

/// <summary>Small steps on vectors of the hardware's own width. None allows for NaN.</summary>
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

    /// <summary>Fills a span with consecutive whole numbers.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void CountUp<T>(T first, Span<T> numbers)
        where T : INumber<T>
    {
        Vector<T> next = Vector.CreateSequence(first, T.One);
        Vector<T> step = Vector.Create(T.CreateTruncating(Vector<T>.Count));
        int i = 0;
        for (; i <= numbers.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            next.CopyTo(numbers[i..]);
            next += step;
        }

        for (; i < numbers.Length; i++)
            numbers[i] = first + T.CreateTruncating(i);
    }
}
