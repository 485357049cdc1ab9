using System.Runtime.CompilerServices;

namespace TranslitMl.Crf;

/// <summary>
/// The tokens from <paramref name="Start"/> up to <paramref name="End"/>, and the label of the first.
/// </summary>
internal readonly record struct Chunk(int Start, int End, int Label, float Probability = 1, bool IsBest = true);

/// <summary>What a list of labels means under a <see cref="TaggingScheme"/>.</summary>
internal sealed class ChunkTags
{
    private readonly TaggingScheme _scheme;
    private readonly char[] _roles;
    private readonly string[] _types;

    public ChunkTags(TaggingScheme scheme, IReadOnlyList<string> labels)
    {
        var roles = scheme == TaggingScheme.Bio ? "BI" : "BIES";
        if (scheme != TaggingScheme.None
            && labels.FirstOrDefault(label => label != "O" && (label == "" || !roles.Contains(label[0]))) is { } stray)
        {
            throw new InputException($"'{stray}' is not a tag of the {scheme} scheme");
        }

        _scheme = scheme;
        _roles = [.. labels.Select(label => scheme == TaggingScheme.None ? 'O' : label[0])];
        _types = [.. labels.Select(label => scheme == TaggingScheme.None ? "" : label[1..].TrimStart('-', '_'))];
    }

    /// <summary>
    /// The tag of the token at <paramref name="index"/> in a chunk of <paramref name="length"/> tokens.
    /// </summary>
    public static string Tag(TaggingScheme scheme, int index, int length) =>
        (scheme, index == 0, index == length - 1) switch
        {
            (TaggingScheme.Bioes, true, true) => "S",
            (TaggingScheme.Bioes, false, true) => "E",
            (_, true, _) => "B",
            _ => "I",
        };

    public string TypeOf(int label) => _types[label];

    public bool Opens(int label) => _roles[label] is 'B' or 'S';

    public bool Continues(int label) => _roles[label] is 'I' or 'E';

    /// <summary>Whether a chunk, or the sequence, may end with this label.</summary>
    public bool MayEnd(int label) => _scheme != TaggingScheme.Bioes || !IsOpen(label);

    public bool Allows(int from, int to) => Continues(to) ? IsOpen(from) && _types[from] == _types[to] : MayEnd(from);

    /// <summary>
    /// Adds the chunks that these labels spell. A label that continues nothing opens a chunk, so that no tagger's
    /// output is lost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<int> labels, List<Chunk> chunks)
    {
        for (int start = 0, end; start < labels.Length; start = end)
        {
            end = start + 1;
            if (_roles[labels[start]] != 'O')
            {
                while (end < labels.Length && Continues(labels[end]) && Allows(labels[end - 1], labels[end]))
                {
                    end++;
                }

                chunks.Add(new Chunk(start, end, labels[start]));
            }
        }
    }

    private bool IsOpen(int label) => _roles[label] is 'B' or 'I';
}
