using System.Runtime.ExceptionServices;

namespace TranslitMl;

/// <summary>Runs numbered pieces of work on a bounded number of threads. Results never depend on that number, if the pieces do not.</summary>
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

        var taken = -1;
        try
        {
            Parallel.For(0, Math.Min(Count, pieces), _ =>
            {
                for (int piece; (piece = Interlocked.Increment(ref taken)) < pieces;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(piece);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
