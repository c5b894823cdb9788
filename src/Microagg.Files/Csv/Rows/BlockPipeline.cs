using System.Runtime.ExceptionServices;
using Microagg.Runtime;

namespace Microagg.Files.Csv.Rows;

/// <summary>What a pass does with each block.</summary>
/// <param name="SideBySide">Pieces of work that may run at the same time, and while the next block is read.</param>
/// <param name="Then">What follows once they are all done.</param>
internal sealed record BlockPipeline(Action<RowBlock>[] SideBySide, Action<RowBlock>? Then = null)
{
    /// <param name="read">Fills a block, or returns false at the end.</param>
    /// <param name="workers">The threads.</param>
    public void Run(Func<RowBlock, bool> read, Workers workers)
    {
        var block = new RowBlock();
        var next = new RowBlock();
        bool hasBlock = read(block);
        Action<RowBlock>[] pieces = [.. SideBySide, _ => hasBlock = read(next)];

        // A small file is done before another thread would wake.
        workers = block.IsLast ? Workers.One : workers;
        while (hasBlock)
        {
            RunAll(pieces, block, workers);
            Then?.Invoke(block);
            (block, next) = (next, block);
        }
    }

    /// <summary>Of several failures the first in order is thrown, so that a file always gives the same error.</summary>
    private static void RunAll(Action<RowBlock>[] pieces, RowBlock block, Workers workers)
    {
        var failures = new ExceptionDispatchInfo?[pieces.Length];
        workers.Run(pieces.Length, piece =>
        {
            try
            {
                pieces[piece](block);
            }
            catch (Exception failure)
            {
                failures[piece] = ExceptionDispatchInfo.Capture(failure);
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
    }
}
