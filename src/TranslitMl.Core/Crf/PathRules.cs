using TranslitMl.Crf.Features;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>Which label sequences are possible at all, in training and in decoding alike.</summary>
internal sealed class PathRules
{
    // After a list of successors for each label come one of first labels and one of last.
    private const int ListsOfEnds = 2;

    private readonly int[] _everyLabel;

    /// <param name="labels">The model's labels.</param>
    /// <param name="scheme">The scheme whose legal transitions hold.</param>
    /// <param name="seenTransitions">
    /// If given, the only successors of each label; then two more lists, the only first and last labels.
    /// </param>
    /// <param name="candidateColumn">The column whose token limits a position's labels, or -1.</param>
    /// <param name="candidates">The labels of each token in that column. An empty list limits nothing.</param>
    public PathRules(
        IReadOnlyList<string> labels,
        TaggingScheme scheme = TaggingScheme.None,
        LabelLists? seenTransitions = null,
        int candidateColumn = -1,
        LabelLists? candidates = null)
    {
        _everyLabel = [.. Enumerable.Range(0, labels.Count)];
        Scheme = scheme;
        Tags = new ChunkTags(scheme, labels);
        SeenTransitions = seenTransitions;
        CandidateColumn = candidateColumn;
        Candidates = candidates;

        var listOfFirsts = labels.Count;
        var listOfLasts = labels.Count + 1;
        NeverFirst = Array.FindAll(_everyLabel, label => Tags.Continues(label) || !Seen(listOfFirsts, label));
        NeverLast = Array.FindAll(_everyLabel, label => !Tags.MayEnd(label) || !Seen(listOfLasts, label));
    }

    public TaggingScheme Scheme { get; }

    public ChunkTags Tags { get; }

    public LabelLists? SeenTransitions { get; }

    public int CandidateColumn { get; }

    public LabelLists? Candidates { get; }

    public int[] NeverFirst { get; }

    public int[] NeverLast { get; }

    public static PathRules Load(ModelReader reader, string[] labels, FeatureIndex index)
    {
        var scheme = reader.ReadEnum<TaggingScheme>();
        var seen = LabelLists.Load(reader, labels.Length + ListsOfEnds, labels.Length);
        var column = reader.ReadInt32();
        ModelReader.Require(column >= -1 && column < index.Vocabularies.Length, "the candidate column is unknown");
        var candidates = column < 0 ? null : LabelLists.Load(reader, index.Vocabularies[column].Count, labels.Length);
        return new PathRules(labels, scheme, seen, column, candidates);
    }

    public void Save(ModelWriter writer)
    {
        writer.Write((int)Scheme);
        LabelLists.Save(writer, SeenTransitions);
        writer.Write(CandidateColumn);
        if (CandidateColumn >= 0)
        {
            LabelLists.Save(writer, Candidates);
        }
    }

    public bool Allows(int from, int to) => Tags.Allows(from, to) && Seen(from, to);

    /// <summary>Whether every sequence may have this label on all its tokens. False for -1.</summary>
    public bool AllowsThroughout(int label) =>
        label >= 0
        && Enumerable.Range(0, Candidates?.Count ?? 0).All(token => CandidatesOf(token).Contains(label))
        && Allows(label, label)
        && !NeverFirst.Contains(label)
        && !NeverLast.Contains(label);

    /// <summary>The labels allowed on a token of the candidate column. The unseen token, 0, allows them all.</summary>
    public ReadOnlySpan<int> CandidatesOf(int token) =>
        Candidates is { } lists && lists[token] is { IsEmpty: false } labels ? labels : _everyLabel;

    /// <summary>
    /// Writes 0 for each label allowed on the token, and minus infinity elsewhere, in the stride's padding too.
    /// </summary>
    public void WriteMask(int token, Span<float> scores)
    {
        scores.Fill(float.NegativeInfinity);
        foreach (var label in CandidatesOf(token))
        {
            scores[label] = 0;
        }
    }

    /// <summary>Rules out the labels that cannot start or end a sequence with these scores.</summary>
    public void MaskEnds(Span<float> scores, int stride)
    {
        foreach (var label in NeverFirst)
        {
            scores[label] = float.NegativeInfinity;
        }

        foreach (var label in NeverLast)
        {
            scores[scores.Length - stride + label] = float.NegativeInfinity;
        }
    }

    private bool Seen(int key, int label) => SeenTransitions is null || SeenTransitions.IndexOf(key, label) >= 0;
}
