namespace TranslitMl.Origins.Grouping;

/// <summary>
/// Groups terms by their <see cref="SoundProfile"/>s in one pass, the clearest terms first. Each joins the group whose
/// members it overlaps most on average, or starts one.
/// </summary>
internal sealed class SoundClusters
{
    // Tuned on origins/dev.tsv: at this overlap, a link is right about as often as not.
    private const float LeastOverlap = 0.26f;

    // The more terms there are, the more of them sound alike by chance, so the bar rises with the log of their number.
    private const float Crowding = 0.06f;
    private const float UncrowdedTerms = 500;

    // A group is found through this many of each member's heaviest keys, and a key leads to this many groups at most.
    private const int IndexedKeys = 8;
    private const int GroupsPerKey = 16;

    private readonly List<Group> _groups = [];
    private readonly Dictionary<string, List<Group>> _byKey = [];

    /// <summary>
    /// For each term, the number of its group, and its mean overlap with the others there (1 if it is alone).
    /// </summary>
    public static (int Group, float Link)[] Find(IReadOnlyList<SoundProfile> terms)
    {
        var clusters = new SoundClusters();
        var bar = LeastOverlap + (Crowding * MathF.Log(Math.Max(1, terms.Count / UncrowdedTerms)));
        var groups = new Group[terms.Count];
        var clearestFirst = terms.Index().OrderByDescending(term => term.Item.Weights.FirstOrDefault().Weight);
        foreach (var (index, term) in clearestFirst)
        {
            groups[index] = clusters.Place(term, bar);
        }

        return [.. terms.Zip(groups, (term, group) => (group.Number, group.OverlapWithOthers(term)))];
    }

    private Group Place(SoundProfile term, float bar)
    {
        var keys = term.Weights.Take(IndexedKeys).Select(weight => weight.Key).ToArray();
        var group = keys.SelectMany(key => _byKey.GetValueOrDefault(key, [])).Distinct()
            .MaxBy(near => near.Overlap(term));
        if (group is null || group.Overlap(term) < bar)
        {
            group = new Group(_groups.Count);
            _groups.Add(group);
        }

        group.Add(term);
        foreach (var key in keys)
        {
            if (!_byKey.TryGetValue(key, out var near))
            {
                _byKey[key] = [group];
            }
            else if (near.Count < GroupsPerKey && !near.Contains(group))
            {
                near.Add(group);
            }
        }

        return group;
    }

    private sealed class Group(int number)
    {
        private readonly Dictionary<string, float> _sums = [];
        private int _size;

        public int Number => number;

        public void Add(SoundProfile term)
        {
            _size++;
            foreach (var (key, weight) in term.Weights)
            {
                _sums[key] = _sums.GetValueOrDefault(key) + weight;
            }
        }

        public float Overlap(SoundProfile term) => Dot(term) / _size;

        // A member's overlap with itself is 1.
        public float OverlapWithOthers(SoundProfile member) =>
            _size == 1 ? 1 : Math.Clamp((Dot(member) - 1) / (_size - 1), 0, 1);

        private float Dot(SoundProfile term) => term.Weights.Sum(key => key.Weight * _sums.GetValueOrDefault(key.Key));
    }
}
