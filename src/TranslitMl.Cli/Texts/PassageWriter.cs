using System.Buffers;
using System.Text.Unicode;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>An output format. Batches of passages are rendered on all threads, and reach the output in order.</summary>
internal abstract class PassageWriter
{
    // UTF-8 against UTF-16.
    private const int MostBytesPerUnit = 3;

    [ThreadStatic]
    private static TextBuffer? _buffer;

    /// <summary>What precedes the first passage.</summary>
    protected virtual string Opening => "";

    /// <summary>Whether anything is written before the end.</summary>
    protected virtual bool Streams => true;

    public void Run(Invocation run, TextSources sources, string activity) => run.WriteBytes(output =>
    {
        using (var progress = sources.ShowProgress(activity, Streams))
        {
            WritePassages(sources.ReadBatches(progress, flowing: Streams), output, run.Threads);
        }

        WriteClosing(output);
    });

    public void WritePassages(IEnumerable<List<Passage>> batches, Stream output, int threads)
    {
        // The opening waits for the first results, so that a file which cannot be read leaves no output at all.
        var isOpen = false;
        new OrderedWork<List<Passage>, RenderedBatch>(batches, Render, WriteBatch).Run(threads);
        Open();

        void WriteBatch(RenderedBatch batch)
        {
            Open();
            output.Write(batch.Bytes, 0, batch.Length);
            ArrayPool<byte>.Shared.Return(batch.Bytes);
        }

        void Open()
        {
            if (!isOpen)
            {
                output.Write(Encodings.Utf8.GetBytes(Opening));
                isOpen = true;
            }
        }
    }

    public void WriteClosing(Stream output)
    {
        using var writer = Terminal.CreateWriter(output);
        WriteClosing(writer);
    }

    /// <summary>Called on many threads at once.</summary>
    protected abstract void Write(Passage passage, TextBuffer output);

    protected virtual void Write(List<Passage> batch, TextBuffer output)
    {
        foreach (var passage in batch)
        {
            Write(passage, output);
        }
    }

    protected virtual void WriteClosing(TextWriter output)
    {
    }

    private RenderedBatch Render(List<Passage> batch)
    {
        _buffer ??= new TextBuffer();
        var text = _buffer;
        text.Length = 0;
        Write(batch, text);
        var bytes = ArrayPool<byte>.Shared.Rent(MostBytesPerUnit * text.Length);
        Utf8.FromUtf16(text.Span, bytes, out _, out var length);
        return new RenderedBatch(bytes, length);
    }

    /// <summary>A batch's output as UTF-8, at the start of a rented array.</summary>
    private sealed record RenderedBatch(byte[] Bytes, int Length);
}
