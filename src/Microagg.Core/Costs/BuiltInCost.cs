using System.Runtime.CompilerServices;
using Microagg.Costs.Sums;

namespace Microagg.Costs;

/// <summary>A built-in cost under one way of evaluating it.</summary>
internal readonly struct BuiltInCost<TCost, TSums>(TSums sums) : IIntervalCost
    where TCost : struct, ICost
    where TSums : struct, IRangeSums
{
    public static bool IsAccurate => typeof(TSums) == typeof(AnchoredRangeSums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end) => TCost.Of(sums, start, end);
}
