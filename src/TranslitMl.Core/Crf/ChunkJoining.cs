using System.Runtime.InteropServices;

namespace TranslitMl.Crf;

/// <summary>Mends the cuts that one tagger makes inside the chunks of another.</summary>
internal static class ChunkJoining
{
    /// <summary>A word that starts inside one of the <paramref name="whole"/> chunks joins the word before.</summary>
    /// <param name="whole">The chunks that must not be cut, in order.</param>
    /// <param name="minimumLength">Shorter chunks may be cut after all.</param>
    /// <param name="words">The words in order, which are joined in place.</param>
    public static void JoinWithin(ReadOnlySpan<Chunk> whole, int minimumLength, List<Chunk> words)
    {
        if (whole.IsEmpty)
        {
            return;
        }

        var all = CollectionsMarshal.AsSpan(words);
        var kept = 0;
        var next = 0;
        foreach (var word in all)
        {
            while (next < whole.Length && (whole[next].End <= word.Start || whole[next].Length < minimumLength))
            {
                next++;
            }

            var startsInside = next < whole.Length && whole[next].Start < word.Start;
            if (startsInside && kept > 0)
            {
                all[kept - 1] = all[kept - 1] with { End = word.End };
            }
            else
            {
                all[kept] = word;
                kept++;
            }
        }

        CollectionsMarshal.SetCount(words, kept);
    }
}
