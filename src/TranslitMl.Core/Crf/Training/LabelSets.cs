using TranslitMl.Text;

namespace TranslitMl.Crf.Training;

/// <summary>
/// What each training token's tag allows. A tag below <see cref="Labels"/>' length is that label. With partial labels,
/// a higher one stands for several: <c>B|I</c> for either, and the empty tag for any.
/// </summary>
internal sealed class LabelSets
{
    private const char Or = '|';

    // By a tag's number, the labels that it allows.
    private readonly List<int[]> _sets;
    private readonly Dictionary<string, int> _numbers;

    public LabelSets(IReadOnlyList<string> tags, bool arePartial)
    {
        string[] Alternatives(string tag) => arePartial ? tag.Split(Or, StringSplitOptions.RemoveEmptyEntries) : [tag];

        // CRF++ numbers labels in the order of their UTF-8 bytes.
        Labels = [.. tags.SelectMany(Alternatives).Distinct().Order(Utf8Order.Instance)];
        _numbers = Labels.Index().ToDictionary(label => label.Item, label => label.Index);
        _sets = [.. Enumerable.Range(0, Labels.Length).Select(label => new[] { label })];
        foreach (var tag in tags.Except(Labels))
        {
            var named = Alternatives(tag);
            var allowed = named.Length > 0 ? named : Labels;
            _sets.Add([.. allowed.Select(label => _numbers[label]).Distinct()]);
            _numbers[tag] = _sets.Count - 1;
        }
    }

    public string[] Labels { get; }

    public bool ArePartial => _sets.Count > Labels.Length;

    /// <summary>The labels that a tag allows.</summary>
    public int[] this[int tag] => _sets[tag];

    public int NumberOf(string tag) => _numbers[tag];

    /// <summary>Whether every tag of a sequence is a single label.</summary>
    public bool AreKnown(ReadOnlySpan<int> tags) => !ArePartial || !tags.ContainsAnyExceptInRange(0, Labels.Length - 1);

    public string Describe(int tag) => string.Join(Or, _sets[tag].Select(label => Labels[label]));
}
