using System.Runtime.InteropServices;

namespace TranslitMl.Crf;

/// <summary>
/// The tokens from <paramref name="Start"/> up to <paramref name="End"/>, and the label of the first.
/// </summary>
internal readonly record struct Chunk(int Start, int End, int Label, float Probability = 1, bool IsBest = true)
{
    public int Length => End - Start;
}

/// <summary>What a list of labels means under a <see cref="TaggingScheme"/>.</summary>
internal sealed class ChunkTags
{
    /// <summary>The tag of a token that is in no chunk.</summary>
    public const string Outside = "O";

    // In place of a type's number. They differ, so that a label which leaves nothing open joins no other.
    private const int LeavesNothingOpen = -1;
    private const int ContinuesNothing = -2;

    private readonly TaggingScheme _scheme;
    private readonly Meaning[] _meanings;
    private readonly bool _hasOutside;

    public ChunkTags(TaggingScheme scheme, IReadOnlyList<string> labels)
    {
        _scheme = scheme;
        _meanings = new Meaning[labels.Count];
        var numberOfType = new Dictionary<string, int>();
        for (var index = 0; index < labels.Count; index++)
        {
            var tag = scheme == TaggingScheme.None ? Outside : labels[index];
            CheckTag(scheme, tag);
            _hasOutside |= tag == Outside;
            var role = tag[0];
            var type = tag[1..].TrimStart('-', '_');
            numberOfType.TryAdd(type, numberOfType.Count);
            _meanings[index] = new Meaning(
                role,
                type,
                TypeLeftOpen: role is 'B' or 'I' ? numberOfType[type] : LeavesNothingOpen,
                TypeContinued: role is 'I' or 'E' ? numberOfType[type] : ContinuesNothing);
        }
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

    public string TypeOf(int label) => _meanings[label].Type;

    public bool Opens(int label) => _meanings[label].Role is 'B' or 'S';

    public bool Continues(int label) => _meanings[label].TypeContinued != ContinuesNothing;

    /// <summary>Whether the second label goes on with the chunk of the first.</summary>
    public bool Joins(int from, int to) => _meanings[from].TypeLeftOpen == _meanings[to].TypeContinued;

    /// <summary>Whether a chunk, or the sequence, may end with this label.</summary>
    public bool MayEnd(int label) =>
        _scheme != TaggingScheme.Bioes || _meanings[label].TypeLeftOpen == LeavesNothingOpen;

    public bool Allows(int from, int to) => Continues(to) ? Joins(from, to) : MayEnd(from);

    /// <summary>
    /// Adds the chunks that these labels spell. A label that continues nothing opens a chunk, so that no tagger's
    /// output is lost.
    /// </summary>
    public void Read(ReadOnlySpan<int> labels, List<Chunk> chunks)
    {
        if (_hasOutside)
        {
            ReadScattered(labels, chunks);
        }
        else
        {
            ReadAdjoining(labels, chunks);
        }
    }

    private void ReadScattered(ReadOnlySpan<int> labels, List<Chunk> chunks)
    {
        var start = 0;
        while (start < labels.Length)
        {
            var end = start + 1;
            if (_meanings[labels[start]].Role != 'O')
            {
                while (end < labels.Length && Joins(labels[end - 1], labels[end]))
                {
                    end++;
                }

                chunks.Add(new Chunk(start, end, labels[start]));
            }

            start = end;
        }
    }

    /// <summary>
    /// Where every token is in a chunk, their ends cannot be predicted. So the chunk so far is always written, and is
    /// kept only if it ends there, which needs no branch.
    /// </summary>
    private void ReadAdjoining(ReadOnlySpan<int> labels, List<Chunk> chunks)
    {
        var count = chunks.Count;
        CollectionsMarshal.SetCount(chunks, count + labels.Length);
        var room = CollectionsMarshal.AsSpan(chunks);
        var start = 0;
        for (var end = 1; end <= labels.Length; end++)
        {
            var typeContinued = end < labels.Length ? _meanings[labels[end]].TypeContinued : ContinuesNothing;
            var endsHere = _meanings[labels[end - 1]].TypeLeftOpen != typeContinued ? 1 : 0;
            room[count] = new Chunk(start, end, labels[start]);
            count += endsHere;
            start += endsHere * (end - start);
        }

        CollectionsMarshal.SetCount(chunks, count);
    }

    private static void CheckTag(TaggingScheme scheme, string tag)
    {
        var roles = scheme == TaggingScheme.Bio ? "BI" : "BIES";
        if (tag != Outside && (tag == "" || !roles.Contains(tag[0])))
        {
            throw new InputException($"'{tag}' is not a tag of the {scheme} scheme");
        }
    }

    /// <summary>A label's first letter and its type, and the numbers by which two labels are seen to join.</summary>
    private readonly record struct Meaning(char Role, string Type, int TypeLeftOpen, int TypeContinued);
}
