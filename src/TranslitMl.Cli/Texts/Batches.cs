using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>Gathers items into batches. A batch ends when it is full, and also whenever an open pipe pauses.</summary>
internal static class Batches
{
    /// <param name="items">Read lazily from <paramref name="input"/>.</param>
    /// <param name="count">The items in a full batch.</param>
    /// <param name="input">The file or pipe, if there is one.</param>
    public static IEnumerable<List<T>> Of<T>(IEnumerable<T> items, int count, TextInput? input) =>
        Of(items, count, _ => 1, input);

    /// <summary>The same for items of different sizes.</summary>
    public static IEnumerable<List<T>> Of<T>(IEnumerable<T> items, int fullSize, Func<T, int> sizeOf, TextInput? input)
    {
        var gatherer = new Gatherer<T>(fullSize, sizeOf);
        return input is { IsOpenPipe: true } ? GatherFromPipe(items, gatherer, input) : gatherer.Gather(items);
    }

    /// <summary>
    /// A reader that waits for its pipe cannot yield, so it runs on a thread of its own and hands over what it has
    /// just before it waits.
    /// </summary>
    private static IEnumerable<List<T>> GatherFromPipe<T>(IEnumerable<T> items, Gatherer<T> gatherer, TextInput input)
    {
        const int BatchesAhead = 4;
        var ready = new BlockingCollection<List<T>>(BatchesAhead);
        ExceptionDispatchInfo? failure = null;
        input.Pausing = () =>
        {
            if (gatherer.Take() is [_, ..] batch)
            {
                ready.Add(batch);
            }
        };
        new Thread(Read) { IsBackground = true }.Start();
        try
        {
            foreach (var batch in ready.GetConsumingEnumerable())
            {
                yield return batch;
            }

            failure?.Throw();
        }
        finally
        {
            // If nobody wants more, this ends the reading thread at its next batch.
            ready.CompleteAdding();
        }

        void Read()
        {
            try
            {
                foreach (var batch in gatherer.Gather(items))
                {
                    ready.Add(batch);
                }
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }

            ready.CompleteAdding();
        }
    }

    private sealed class Gatherer<T>(int fullSize, Func<T, int> sizeOf)
    {
        private List<T> _batch = [];
        private int _size;

        public IEnumerable<List<T>> Gather(IEnumerable<T> items)
        {
            foreach (var item in items)
            {
                _batch.Add(item);
                _size += sizeOf(item);
                if (_size >= fullSize)
                {
                    yield return Take();
                }
            }

            if (_batch.Count > 0)
            {
                yield return Take();
            }
        }

        public List<T> Take()
        {
            var batch = _batch;
            _batch = [];
            _size = 0;
            return batch;
        }
    }
}
