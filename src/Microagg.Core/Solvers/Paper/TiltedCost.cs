using System.Runtime.CompilerServices;
using Microagg.Costs;

namespace Microagg.Solvers.Paper;

/// <summary>
/// A cost that each point raises by a little more than its rounding. Where two heavy points drown all light ones, the
/// later start then wins. Were it left to chance, the earlier could, and the solvers would rule the later one out for
/// all earlier ends too, where the light points decide.
/// </summary>
internal readonly struct TiltedCost<TCost>(TCost cost) : IIntervalCost
    where TCost : struct, IIntervalCost
{
    private const double Tilt = 1.0 / (1L << 47);

    public static bool IsAccurate => TCost.IsAccurate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int start, int end) => cost.Between(start, end) * (1 + Tilt * (end - start));
}
