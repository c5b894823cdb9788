namespace Microagg.Joint;

/// <summary>The same number of near neighbours for each point.</summary>
internal sealed class Neighbours(int points, int each)
{
    private readonly int[] _all = new int[checked(points * each)];

    public int Each => each;

    public Span<int> this[int point] => _all.AsSpan(point * each, each);
}
