using TranslitMl.Formats;

namespace TranslitMl.Survey.Building;

/// <summary>Reads files into parts. Of several files, a bad one is named and the rest are read.</summary>
internal sealed class SourceReader(SurveyOptions options, bool hasSeveralFiles)
{
    /// <summary>The files whose parts must be left out.</summary>
    public HashSet<Source> Unreadable { get; } = [];

    /// <summary>Those, and the archives with an entry that could not be read.</summary>
    public HashSet<Source> Faulty { get; } = [];

    public IEnumerable<(Source Source, Part Part)> Read(List<Source> sources)
    {
        var allBytes = Math.Max(1.0, sources.Sum(source => source.Size));
        var bytesBefore = 0L;
        foreach (var source in sources)
        {
            using var parts = Read(source, bytes => options.OnProgress?.Invoke((bytesBefore + bytes) / allBytes))
                .GetEnumerator();
            while (TryMoveNext(parts, source))
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                yield return (source, parts.Current);
            }

            bytesBefore += source.Size;
        }
    }

    private IEnumerable<Part> Read(Source source, Action<long> onBytesRead)
    {
        using var input = TextInput.Open(source.Given, options.Reading);
        if (options.OnUnreadableFile is not null)
        {
            input.OnEntryFault = fault => Report(source, fault);
        }

        foreach (var part in Part.Read(input, source, options.Reading))
        {
            onBytesRead(input.BytesRead);
            yield return part;
        }
    }

    private bool TryMoveNext(IEnumerator<Part> parts, Source source)
    {
        try
        {
            return parts.MoveNext();
        }
        catch (InputException fault) when (options.OnUnreadableFile is not null && hasSeveralFiles)
        {
            Unreadable.Add(source);
            Report(source, fault);
            return false;
        }
    }

    private void Report(Source source, InputException fault)
    {
        Faulty.Add(source);
        options.OnUnreadableFile?.Invoke(fault);
    }
}
