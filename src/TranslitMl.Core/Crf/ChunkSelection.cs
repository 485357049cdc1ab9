using System.Runtime.InteropServices;

namespace TranslitMl.Crf;

/// <summary>Chooses among the likely chunks that <see cref="ChunkFinder"/> lists.</summary>
internal static class ChunkSelection
{
    /// <summary>
    /// Takes chunks from the most probable down, and drops those that overlap one already taken. Listing less probable
    /// chunks too therefore only adds to the result.
    /// </summary>
    /// <param name="chunks">In order of start, before and after.</param>
    public static void KeepMostProbable(List<Chunk> chunks)
    {
        if (HaveOverlap(CollectionsMarshal.AsSpan(chunks)))
        {
            DropOverlapped(chunks);
        }
    }

    private static bool HaveOverlap(ReadOnlySpan<Chunk> chunks)
    {
        for (var index = 1; index < chunks.Length; index++)
        {
            if (chunks[index].Start < chunks[index - 1].End)
            {
                return true;
            }
        }

        return false;
    }

    private static void DropOverlapped(List<Chunk> chunks)
    {
        var isCovered = new bool[chunks.Max(chunk => chunk.End)];
        List<Chunk> taken = [];
        foreach (var chunk in chunks.OrderByDescending(chunk => chunk.Probability))
        {
            var tokens = isCovered.AsSpan(chunk.Start..chunk.End);
            if (!tokens.Contains(true))
            {
                tokens.Fill(true);
                taken.Add(chunk);
            }
        }

        chunks.Clear();
        chunks.AddRange(taken.OrderBy(chunk => chunk.Start));
    }
}
