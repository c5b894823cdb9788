using System.Runtime.CompilerServices;
using Microagg.Costs.Sums;

namespace Microagg.Costs;

/// <summary>The paper's <c>C(i, j)</c>: the cost of the cluster between two cuts.</summary>
internal interface IIntervalCost
{
    /// <summary>Whether it is accurate enough to deserve running totals of twice double's precision.</summary>
    static abstract bool IsAccurate { get; }

    double Between(int start, int end);
}

/// <summary>A built-in cost under one way of evaluating it.</summary>
internal readonly struct BuiltInCost<TCost, TSums>(TSums sums) : IIntervalCost
    where TCost : struct, ICost
    where TSums : struct, IRangeSums
{
    public static bool IsAccurate => typeof(TSums) == typeof(AnchoredRangeSums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end) => TCost.Of(sums, start, end);
}

/// <summary>A user's own cost, prepared for one column.</summary>
internal readonly struct CustomCost(Func<int, int, double> cost) : IIntervalCost
{
    public static bool IsAccurate => true;

    public static CustomCost Prepare(IClusterCost cost, Line line)
    {
        long[] counts = new long[line.Count];
        for (int point = 0; point < counts.Length; point++)
            counts[point] = line.RowsBefore(point + 1) - line.RowsBefore(point);
        return new CustomCost(cost.Prepare(line.Positions(), counts));
    }

    public double Between(int start, int end)
    {
        double value = cost(start, end);
        return Math.Abs(value) <= 1e250
            ? value
            : throw new ArgumentException(
                $"The custom cost of the values {start}..{end} is {value}. It must be a number within ±1e250."
            );
    }
}
