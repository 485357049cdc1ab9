using TranslitMl.Crf;
using TranslitMl.Interop;

namespace TranslitMl.Spans;

/// <summary>The likely chunks that a CRF lists for the current row, in order of start.</summary>
/// <param name="row">The row.</param>
/// <param name="tellsTypesApart">If false, a span's probability is the sum over its types.</param>
internal sealed class ListedChunks(InputRow row, bool tellsTypesApart)
{
    private readonly VectorCell<int> _starts = row.Vector<int>(ColumnNames.ChunkStarts);
    private readonly VectorCell<int> _ends = row.Vector<int>(ColumnNames.ChunkEnds);
    private readonly VectorCell<float> _probabilities = row.Vector<float>(ColumnNames.ChunkProbabilities);
    private readonly VectorCell<ReadOnlyMemory<char>> _types = row.Vector<ReadOnlyMemory<char>>(ColumnNames.ChunkTypes);

    /// <summary>
    /// Fills an empty list with the chunks at least this probable that no more probable one overlaps. In place of a
    /// label, each has its place in the CRF's lists.
    /// </summary>
    public void TakeMostProbable(float minimum, List<Chunk> taken)
    {
        var starts = _starts.Read();
        var ends = _ends.Read();
        var probabilities = _probabilities.Read();
        for (var place = 0; place < starts.Length; place++)
        {
            if (probabilities[place] >= minimum)
            {
                taken.Add(new Chunk(starts[place], ends[place], Label: place, probabilities[place]));
            }
        }

        ChunkSelection.KeepMostProbable(taken);
    }

    /// <summary>The type of a chunk that <see cref="TakeMostProbable"/> took.</summary>
    public ReadOnlyMemory<char> TypeOf(Chunk chunk) => _types.Read()[chunk.Label];

    /// <summary>Writes the probability of each of some chunks, which are in order and do not overlap.</summary>
    public void LookUpProbabilities(
        ReadOnlySpan<Chunk> chosen, Func<Chunk, ReadOnlyMemory<char>> typeOf, Span<float> found)
    {
        var starts = _starts.Read();
        var ends = _ends.Read();
        var probabilities = _probabilities.Read();
        var types = tellsTypesApart ? _types.Read().ToArray() : [];
        found.Clear();
        var listed = 0;
        for (var index = 0; index < chosen.Length; index++)
        {
            var chunk = chosen[index];
            for (; listed < starts.Length && starts[listed] <= chunk.Start; listed++)
            {
                var isSameSpan = starts[listed] == chunk.Start && ends[listed] == chunk.End;
                if (isSameSpan && (!tellsTypesApart || types[listed].Span.SequenceEqual(typeOf(chunk).Span)))
                {
                    found[index] += probabilities[listed];
                }
            }
        }
    }
}
