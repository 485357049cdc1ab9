using System.Runtime.ExceptionServices;

namespace TranslitMl;

/// <summary>
/// Runs numbered pieces of work on a bounded number of threads. Results never depend on that number, if the pieces do
/// not.
/// </summary>
internal sealed class Workers(int? threads = null, CancellationToken cancellation = default)
{
    public int Count { get; } = Math.Max(1, threads ?? Environment.ProcessorCount);

    public void For(int pieces, Action<int> work)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Count == 1 || pieces <= 1)
        {
            for (var piece = 0; piece < pieces; piece++)
            {
                cancellation.ThrowIfCancellationRequested();
                work(piece);
            }

            return;
        }

        // Each thread starts on its own share, so that repeated passes find their data in its cache, and then helps
        // with the others.
        const int CacheLine = 32;
        var shares = Math.Min(Count, pieces);
        var taken = new int[(shares + 1) * CacheLine];
        int Bound(int share) => (int)((long)pieces * share / shares);
        try
        {
            Parallel.For(0, shares, own =>
            {
                for (var turn = 0; turn < shares; turn++)
                {
                    var share = (own + turn) % shares;
                    for (int piece; (piece = Bound(share)
                        + Interlocked.Increment(ref taken[(share + 1) * CacheLine]) - 1) < Bound(share + 1);)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        work(piece);
                    }
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
