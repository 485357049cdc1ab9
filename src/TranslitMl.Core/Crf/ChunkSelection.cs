namespace TranslitMl.Crf;

/// <summary>
/// Chooses among the likely chunks that <see cref="ChunkFinder"/> lists, given as parallel spans in order of start.
/// </summary>
internal static class ChunkSelection
{
    /// <summary>
    /// Takes chunks from the most probable down to <paramref name="minimum"/>, skipping those that overlap one already
    /// taken. Lowering the minimum therefore only adds chunks. In place of a label, each has its place in the lists.
    /// </summary>
    public static void TakeMostProbable(
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> ends,
        ReadOnlySpan<float> probabilities,
        float minimum,
        List<Chunk> taken)
    {
        var length = 0;
        for (var index = 0; index < starts.Length; index++)
        {
            if (probabilities[index] >= minimum)
            {
                taken.Add(new Chunk(starts[index], ends[index], Label: index, probabilities[index]));
                length = Math.Max(length, ends[index]);
            }
        }

        var covered = new bool[length];
        List<Chunk> kept = [];
        foreach (var chunk in taken.OrderByDescending(chunk => chunk.Probability))
        {
            if (!covered.AsSpan(chunk.Start..chunk.End).Contains(true))
            {
                covered.AsSpan(chunk.Start..chunk.End).Fill(true);
                kept.Add(chunk);
            }
        }

        taken.Clear();
        taken.AddRange(kept.OrderBy(chunk => chunk.Start));
    }
}
