using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Building;

/// <summary>
/// Brings the occurrences up to date. A file with the same bytes is not read. Any other is cut into parts, and terms
/// are sought only in those that the survey does not hold already, from whatever file.
/// </summary>
internal sealed class TextUpdate(Database database, TransliterationExtractor extractor, SurveyOptions options)
{
    private readonly FindingsWriter _writer = new(database);
    private readonly List<Placement> _placements = [];

    /// <summary>By hash, the ids of stored parts that no file has claimed yet.</summary>
    private readonly Dictionary<string, Queue<long>> _spareParts = [];

    private readonly long _firstNewPart = database.Number("SELECT max(id) FROM parts") + 1;

    public bool HasChanged => _writer.HasChanged;

    public int ExtractedWorks =>
        _placements.Where(placed => placed.Id >= _firstNewPart).DistinctBy(placed => placed.Work).Count();

    public void Run(List<Source> sources, Workers workers)
    {
        var changed = ReleaseChanged(sources, workers);
        var reader = new SourceReader(options, hasSeveralFiles: sources.Count > 1);
        var parts = reader.Read(changed.ConvertAll(file => file.Source));
        Extract(PlaceParts(parts), workers);
        if (reader.Unreadable.Count == sources.Count)
        {
            throw new InputException("none of the files could be read");
        }

        foreach (var (source, hash) in changed)
        {
            // A file with a fault is read again next time, so that the fault is named again.
            var trusted = reader.Faulty.Contains(source) ? null : hash;
            database.Execute("INSERT INTO sources VALUES (?1, ?2)", source.Given, trusted);
        }

        Settle(reader.Unreadable);
        if (database.Number("SELECT count(*) FROM parts") == 0)
        {
            throw new InputException("the texts have no Chinese to survey");
        }
    }

    /// <summary>Takes out every file that is gone or has changed, and lists those that must be read.</summary>
    private List<(Source Source, string? Hash)> ReleaseChanged(List<Source> sources, Workers workers)
    {
        // Other reading options may change any file's text, but a part with the same text stays good.
        var hasNewExtractor = Fingerprint.Of(extractor).Replace(database, "extractor");
        var hasNewReader = FingerprintOfReader().Replace(database, "reader");
        var hashes = new string?[sources.Count];
        workers.For(sources.Count, index => hashes[index] = sources[index].Hash());
        var stale = database.Query("SELECT path, hash FROM sources", row => (row.Text(0), row.Text(1))).ToDictionary();
        var changed = new List<(Source Source, string? Hash)>();
        foreach (var (source, hash) in sources.Zip(hashes))
        {
            var isSame = hash is not null && stale.GetValueOrDefault(source.Given) == hash;
            if (isSame && !hasNewExtractor && !hasNewReader)
            {
                stale.Remove(source.Given);
            }
            else
            {
                changed.Add((source, hash));
            }
        }

        foreach (var path in stale.Keys)
        {
            Release(path, canBeReused: !hasNewExtractor);
        }

        return changed;
    }

    private Fingerprint FingerprintOfReader()
    {
        var reading = options.Reading;
        var fingerprint = new Fingerprint().Add(reading.Encoding?.WebName).Add(reading.JoinLines ? 1 : 0);

        // What a table of rare characters or a further reader would do cannot be told from outside.
        var isOpaque = reading.RareCharacters is not null || reading.Readers.Count > 0;
        return isOpaque ? fingerprint.Add(Guid.NewGuid().ToString()) : fingerprint;
    }

    /// <summary>Takes a file out of the survey. Its parts wait for a file that has the same text.</summary>
    private void Release(string path, bool canBeReused)
    {
        const string Sql = "DELETE FROM parts WHERE source = ?1 RETURNING id, hash";
        foreach (var (id, hash) in database.Query(Sql, row => (row.Long(0), row.Text(1)), path))
        {
            if (canBeReused)
            {
                _spareParts.TryAdd(hash, new Queue<long>());
                _spareParts[hash].Enqueue(id);
            }
            else
            {
                _writer.Delete(id);
            }
        }

        database.Execute("DELETE FROM sources WHERE path = ?1", path);
    }

    /// <summary>Gives each part its id, and passes on those that are new.</summary>
    private IEnumerable<(long Id, Part Part)> PlaceParts(IEnumerable<(Source Source, Part Part)> parts)
    {
        var nextId = _firstNewPart;
        foreach (var (source, part) in parts)
        {
            var hash = part.Hash();
            if (_spareParts.TryGetValue(hash, out var spares) && spares.TryDequeue(out var spareId))
            {
                _placements.Add(new Placement(spareId, source, part, hash));
                continue;
            }

            _placements.Add(new Placement(nextId, source, part, hash));
            yield return (nextId, part);
            nextId++;
        }
    }

    /// <summary>Each thread reads a part, finds its terms and writes them, in turn.</summary>
    private void Extract(IEnumerable<(long Id, Part Part)> newParts, Workers workers)
    {
        using var parts = newParts.GetEnumerator();
        var reading = new Lock();
        var writing = new Lock();
        var hasStopped = false;
        workers.For(workers.Count, _ =>
        {
            try
            {
                while (Take() is var (id, part))
                {
                    var findings = Findings.In(part, extractor);
                    lock (writing)
                    {
                        _writer.Write(id, findings);
                    }
                }
            }
            finally
            {
                Volatile.Write(ref hasStopped, true);
            }
        });

        (long Id, Part Part)? Take()
        {
            lock (reading)
            {
                return !Volatile.Read(ref hasStopped) && parts.MoveNext() ? parts.Current : null;
            }
        }
    }

    /// <summary>Records where each part now stands, and deletes those that stand nowhere.</summary>
    private void Settle(HashSet<Source> unreadable)
    {
        var abandoned = _placements.FindAll(placed => unreadable.Contains(placed.Source));
        _placements.RemoveAll(placed => unreadable.Contains(placed.Source));
        foreach (var id in _spareParts.Values.SelectMany(ids => ids).Concat(abandoned.Select(placed => placed.Id)))
        {
            _writer.Delete(id);
        }

        _placements.ForEach(placed => placed.Write(database));
        if (HasChanged)
        {
            _writer.Total();
        }
    }
}
