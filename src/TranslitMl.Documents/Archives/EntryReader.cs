using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>Reads a zip as a folder: each entry is a file of its own, in the order of the paths.</summary>
internal sealed class EntryReader(Archive archive, TextInput input, ReadingOptions options)
{
    private int _entriesRead;

    public IEnumerable<Passage> Read()
    {
        // The separator sorts first, so that the order is that of the unpacked folder.
        var entries = archive.Entries
            .Where(entry => entry.IsWorthReading)
            .OrderBy(entry => entry.Name.Replace('/', '\0'), StringComparer.Ordinal);
        foreach (var entry in entries)
        {
            using var passages = Read(entry).GetEnumerator();
            while (TryMoveNext(passages))
            {
                yield return passages.Current;
            }
        }

        if (_entriesRead == 0)
        {
            throw archive.Error("the archive holds no text that can be read");
        }
    }

    private IEnumerable<Passage> Read(ArchiveEntry entry)
    {
        using var text = archive.OpenText(entry, options.Encoding);
        text.OnWarning = input.OnWarning;
        text.OnEntryFault = input.OnEntryFault;
        if (FileSignatures.FindRefusal(text.FirstBytes) is { } refusal)
        {
            text.Warn(null, $"passed over, as {refusal}");
            yield break;
        }

        foreach (var passage in Passages.Read(text, options))
        {
            yield return passage;
        }

        _entriesRead++;
    }

    private bool TryMoveNext(IEnumerator<Passage> passages)
    {
        try
        {
            return passages.MoveNext();
        }
        catch (InputException fault) when (input.OnEntryFault is { } report)
        {
            report(fault);
            return false;
        }
    }
}
