using System.Runtime.ExceptionServices;

namespace TranslitMl;

/// <summary>
/// Runs numbered pieces of work on a bounded number of threads. Results never depend on that number, if the pieces do
/// not.
/// </summary>
internal sealed class Workers(int? threads = null, CancellationToken cancellation = default)
{
    private static readonly AsyncLocal<int?> Limit = new();

    public int Count { get; } = Math.Clamp(threads ?? Environment.ProcessorCount, 1, Limit.Value ?? int.MaxValue);

    /// <summary>Runs work that shares the machine: any workers that it makes have this many threads at most.</summary>
    public static void Within(int threads, Action work)
    {
        var outer = Limit.Value;
        Limit.Value = threads;
        try
        {
            work();
        }
        finally
        {
            Limit.Value = outer;
        }
    }

    /// <summary>Each thread starts on its own share, so that repeated passes find their data in its cache.</summary>
    public void For(int pieces, Action<int> work) => Run(pieces, shareCount: Math.Min(Count, pieces), work);

    /// <summary>Starts the pieces in their order, which balances a few uneven ones if the largest come first.</summary>
    public void ForLargestFirst(int pieces, Action<int> work) => Run(pieces, shareCount: 1, work);

    private void Run(int pieces, int shareCount, Action<int> work)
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

        var shares = new Shares(pieces, shareCount);
        try
        {
            Parallel.For(0, Math.Min(Count, pieces), own =>
            {
                for (var turn = 0; turn < shares.Count; turn++)
                {
                    while (shares.TryTake((own + turn) % shares.Count, out var piece))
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

    /// <summary>Pieces cut into even runs, from each of which any thread can take the next.</summary>
    private sealed class Shares(int pieces, int count)
    {
        // Counters 128 bytes apart share no cache line, with one another or with the array's length.
        private const int Spacing = 32;

        private readonly int[] _taken = new int[(count + 1) * Spacing];

        public int Count => count;

        public bool TryTake(int share, out int piece)
        {
            var takenBefore = Interlocked.Increment(ref _taken[(share + 1) * Spacing]) - 1;
            piece = Start(share) + takenBefore;
            return piece < Start(share + 1);
        }

        private int Start(int share) => (int)((long)pieces * share / count);
    }
}
