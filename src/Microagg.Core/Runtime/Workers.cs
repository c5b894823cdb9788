using System.Runtime.ExceptionServices;

namespace Microagg.Runtime;

/// <summary>Runs independent pieces of work on a limited number of threads, and starts none once cancelled.</summary>
internal readonly struct Workers(int limit, CancellationToken cancellation = default)
{
    // Below this many items, waking a thread takes longer than the work.
    private const int SmallestShare = 1 << 15;

    // Work that is already shared out is not shared again, which keeps the threads within the limit.
    [ThreadStatic]
    private static bool t_isWorker;

    public static Workers One => new(1);

    public int Limit { get; } = limit <= 0 ? Environment.ProcessorCount : limit;

    /// <summary>Into how many shares a run of cheap items is worth dividing.</summary>
    public int SharesOf(int items) => Math.Clamp(items / SmallestShare, 1, Limit);

    public static Range Share(int index, int shares, int items)
    {
        int start = (int)((long)items * index / shares);
        int end = (int)((long)items * (index + 1) / shares);
        return start..end;
    }

    /// <summary>For a piece of work that is long in itself.</summary>
    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <summary>Calls <paramref name="work"/> for each piece, and throws the first failure as it was thrown.</summary>
    public void Run(int pieces, Action<int> work)
    {
        if (pieces <= 1 || Limit == 1 || t_isWorker)
        {
            for (int piece = 0; piece < pieces; piece++)
            {
                cancellation.ThrowIfCancellationRequested();
                work(piece);
            }

            return;
        }

        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Limit, CancellationToken = cancellation };
            Parallel.For(0, pieces, options, piece =>
            {
                t_isWorker = true;
                try
                {
                    work(piece);
                }
                finally
                {
                    t_isWorker = false;
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Calls two functions, side by side if it may.</summary>
    public (T First, T Second) RunBoth<T>(Func<T> first, Func<T> second)
    {
        var results = new T[2];
        Run(results.Length, piece => results[piece] = piece == 0 ? first() : second());
        return (results[0], results[1]);
    }

    /// <summary>Calls <paramref name="work"/> for each share of a span, which stays pinned meanwhile.</summary>
    public unsafe void Run<T>(ReadOnlySpan<T> values, int shares, Action<int, ReadOnlySpan<T>> work)
        where T : unmanaged
    {
        int length = values.Length;
        fixed (T* pinned = values)
        {
            T* first = pinned;
            Run(shares, share =>
            {
                var all = new ReadOnlySpan<T>(first, length);
                work(share, all[Share(share, shares, length)]);
            });
        }
    }

    /// <summary>The same for matching shares of two spans.</summary>
    public unsafe void Run<T, TItem>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TItem> items,
        int shares,
        Action<int, ReadOnlySpan<T>, ReadOnlySpan<TItem>> work
    )
        where T : unmanaged
        where TItem : unmanaged
    {
        int length = values.Length;
        fixed (TItem* pinned = items[..length])
        {
            TItem* first = pinned;
            Run(values, shares, (share, part) =>
            {
                var all = new ReadOnlySpan<TItem>(first, length);
                work(share, part, all[Share(share, shares, length)]);
            });
        }
    }

    /// <summary>Calls <paramref name="work"/> for matching shares of a source and a destination.</summary>
    public unsafe void Map<TIn, TOut>(
        ReadOnlySpan<TIn> values,
        Span<TOut> destination,
        Action<ReadOnlySpan<TIn>, Span<TOut>> work
    )
        where TIn : unmanaged
        where TOut : unmanaged
    {
        int length = values.Length;
        int shares = SharesOf(length);
        fixed (TOut* pinned = destination[..length])
        {
            TOut* first = pinned;
            Run(values, shares, (share, part) =>
            {
                var all = new Span<TOut>(first, length);
                work(part, all[Share(share, shares, length)]);
            });
        }
    }
}
