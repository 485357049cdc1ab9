using System.Runtime.ExceptionServices;

namespace TranslitMl.Cli.Texts;

/// <summary>
/// Works through a stream of items on exactly the given number of threads, the caller's among them, and hands over the
/// results in order. Each thread reads, works and writes in turn, and none gets far ahead, so memory stays bounded.
/// </summary>
internal sealed class OrderedWork<TItem, TResult>(
    IEnumerable<TItem> items, Func<TItem, TResult> work, Action<TResult> consume)
    where TResult : class
{
    private const int ResultsPerThread = 8;

    private readonly object _reading = new();
    private readonly object _writing = new();

    // A ring of the results that wait for earlier ones. Items are numbered in the order in which they are taken.
    private TResult?[] _results = [];
    private long _taken;
    private long _consumed;
    private bool _exhausted;
    private volatile ExceptionDispatchInfo? _failure;
    private ExceptionDispatchInfo? _readingFailure;

    public void Run(int threads)
    {
        _results = new TResult?[threads * ResultsPerThread];
        using var source = items.GetEnumerator();
        var helpers = new List<Thread>();
        while (helpers.Count < threads - 1)
        {
            var helper = new Thread(() => Work(source)) { IsBackground = true };
            helper.Start();
            helpers.Add(helper);
        }

        Work(source);
        helpers.ForEach(helper => helper.Join());
        (_failure ?? _readingFailure)?.Throw();
    }

    private void Work(IEnumerator<TItem> source)
    {
        try
        {
            while (TryTake(source, out var item, out var number))
            {
                Deliver(work(item), number);
            }
        }
        catch (Exception exception)
        {
            lock (_writing)
            {
                _failure ??= ExceptionDispatchInfo.Capture(exception);
                Monitor.PulseAll(_writing);
            }
        }
    }

    private bool TryTake(IEnumerator<TItem> source, out TItem item, out long number)
    {
        lock (_reading)
        {
            try
            {
                _exhausted = _exhausted || _failure is not null || !source.MoveNext();
            }
            catch (Exception exception)
            {
                // What was read before the fault is still finished, so the output does not depend on timing.
                _exhausted = true;
                _readingFailure = ExceptionDispatchInfo.Capture(exception);
            }

            item = _exhausted ? default! : source.Current;
            number = _taken;
            _taken++;
            return !_exhausted;
        }
    }

    /// <summary>Waits for room in the ring, and then hands over every result whose turn has come.</summary>
    private void Deliver(TResult result, long number)
    {
        lock (_writing)
        {
            while (number >= _consumed + _results.Length && _failure is null)
            {
                Monitor.Wait(_writing);
            }

            _results[number % _results.Length] = result;
            while (_failure is null && _results[_consumed % _results.Length] is { } next)
            {
                _results[_consumed % _results.Length] = null;
                consume(next);
                _consumed++;
            }

            Monitor.PulseAll(_writing);
        }
    }
}
