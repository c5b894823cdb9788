namespace Microagg.Joint;

/// <summary>How an effort is spent: in sweeps, which are one step for each point, and never in time.</summary>
/// <param name="Recuts">The passes that cut a new path through the groups.</param>
/// <param name="LongCycle">The sweeps of the first annealing.</param>
/// <param name="ShortCycles">How many short ones follow.</param>
internal sealed record Budget(int Recuts, long LongCycle, long ShortCycles)
{
    public const long ShortCycle = 104;

    // What the other stages take, in sweeps. Only progress depends on these.
    public const long WorkOfPath = 150;
    public const long WorkOfDescent = 60;

    // Each unit of effort buys so many steps for the table, and so many more for each row.
    private const long StepsPerTable = 24_000_000;
    private const long StepsPerRow = 32;

    // A handful of points has few groupings to try.
    private const long MostSweepsPerPoint = 20;

    // Single steps change large groups slowly, so those get more new paths.
    private const int KPerRecut = 6;
    private const int MostRecuts = 6;
    private const int MostRowsToAlwaysRecut = 200_000;

    public double Work
    {
        get
        {
            int descents = 1 + Recuts + Math.Sign(LongCycle) + Math.Sign(ShortCycles);
            return WorkOfPath + descents * WorkOfDescent + LongCycle + ShortCycles * ShortCycle;
        }
    }

    /// <param name="effort">As in the plan.</param>
    /// <param name="k">As in the plan.</param>
    /// <param name="points">The rows to group.</param>
    /// <param name="rows">Those of the whole table, whose strata share the steps.</param>
    public static Budget Of(int effort, int k, int points, int rows)
    {
        long sweeps = effort * Math.Min(StepsPerTable / rows + StepsPerRow, MostSweepsPerPoint * points);
        long shortCycles = sweeps / 2 / ShortCycle;
        int fewestRecuts = shortCycles > 0 || rows <= MostRowsToAlwaysRecut ? 1 : 0;
        int recuts = Math.Clamp(k / KPerRecut, fewestRecuts, effort == 0 ? 1 : MostRecuts);
        return new Budget(recuts, sweeps - shortCycles * ShortCycle, shortCycles);
    }
}
