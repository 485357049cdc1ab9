namespace TranslitMl.Benchmarks;

/// <summary>
/// Counts findings by kind, and keeps a seeded sample of each. TRANSLIT_EXAMPLES sets the sample's size.
/// </summary>
internal sealed class ReaderTally
{
    private static readonly int SampleSize =
        int.TryParse(Environment.GetEnvironmentVariable("TRANSLIT_EXAMPLES"), out var size) ? size : 3;

    private readonly Dictionary<string, Kind> _kinds = [];
    private readonly Random _random = new(1);

    public void Add(string name, string? example = null, string? work = null)
    {
        if (!_kinds.TryGetValue(name, out var kind))
        {
            kind = _kinds[name] = new Kind();
        }

        kind.Count++;
        if (work is not null)
        {
            kind.Works.Add(work);
        }

        if (example is null)
        {
            return;
        }

        if (kind.Examples.Count < SampleSize)
        {
            kind.Examples.Add(example);
        }
        else if (_random.Next(kind.Count) is var place && place < SampleSize)
        {
            kind.Examples[place] = example;
        }
    }

    public void Print(string heading)
    {
        Console.WriteLine(_kinds.Count == 0 ? $"{heading}: none" : $"{heading}:");
        foreach (var (name, kind) in _kinds.OrderByDescending(pair => pair.Value.Count))
        {
            var works = kind.Works.Count > 0 ? $" (in {kind.Works.Count} works)" : "";
            Console.WriteLine(FormattableString.Invariant($"{kind.Count,12:N0}  {name}{works}"));
            kind.Examples.ForEach(example => Console.WriteLine($"{"",16}{example}"));
        }
    }

    private sealed class Kind
    {
        public int Count { get; set; }

        public HashSet<string> Works { get; } = [];

        public List<string> Examples { get; } = [];
    }
}
