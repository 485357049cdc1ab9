using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Text;

namespace TranslitMl.Survey.Attribution;

/// <summary>
/// The counts of adjacent Chinese characters in a text, with variants folded. Punctuation is passed over, since it is
/// the editors'. A passage's first character follows zero.
/// </summary>
internal sealed class Wording
{
    private const int ScalarBits = 21;

    /// <summary>A pair is its first code point times 2^21, plus its second.</summary>
    public Dictionary<long, int> Pairs { get; } = [];

    public static int FirstOf(long pair) => (int)(pair >> ScalarBits);

    public static int SecondOf(long pair) => (int)(pair & ((1 << ScalarBits) - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(string text)
    {
        var previous = 0L;
        foreach (var scalar in CharacterVariants.FoldNormalized(text))
        {
            if (Characters.IsHan(scalar))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Pairs, (previous << ScalarBits) + scalar, out _)++;
                previous = scalar;
            }
        }
    }

    /// <summary>Adds what <see cref="ToBytes"/> gave.</summary>
    public void AddStored(byte[] bytes)
    {
        var stream = new MemoryStream(bytes);
        using var reader = new BinaryReader(stream);
        var pair = 0L;
        while (stream.Position < bytes.Length)
        {
            pair += reader.Read7BitEncodedInt64();
            CollectionsMarshal.GetValueRefOrAddDefault(Pairs, pair, out _) += reader.Read7BitEncodedInt();
        }
    }

    /// <summary>For each pair in order, its step from the last and its count, both in LEB128.</summary>
    public byte[] ToBytes()
    {
        long[] pairs = [.. Pairs.Keys];
        int[] counts = [.. Pairs.Values];
        Array.Sort(pairs, counts);
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        for (var index = 0; index < pairs.Length; index++)
        {
            writer.Write7BitEncodedInt64(pairs[index] - (index == 0 ? 0 : pairs[index - 1]));
            writer.Write7BitEncodedInt(counts[index]);
        }

        return bytes.ToArray();
    }
}
