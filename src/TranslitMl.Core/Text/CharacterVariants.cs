using System.Runtime.CompilerServices;

namespace TranslitMl.Text;

/// <summary>
/// Sorts the traditional, simplified and variant forms of a character into one class, after Unihan.
/// Saved models hold folded scalars, so the table is part of the stored format and must not change.
/// </summary>
internal static class CharacterVariants
{
    // Zero stands for a character that is its own representative, which leaves most pages of the array untouched.
    private static readonly int[] Representatives = Load();

    /// <summary>The representative of the character's class, usually its common traditional form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Fold(int scalar) =>
        (uint)scalar < (uint)Representatives.Length && Representatives[scalar] is not 0 and var representative
            ? representative
            : scalar;

    public static int[] Fold(ReadOnlySpan<char> text) => Array.ConvertAll(Characters.ToScalars(text), Fold);

    /// <summary>A text as features see it: after <see cref="Normalization"/>, with its variants folded.</summary>
    public static int[] FoldNormalized(ReadOnlySpan<char> text)
    {
        var scalars = Normalization.ToScalars(text);
        Fold(scalars, scalars);
        return scalars;
    }

    public static void Fold(ReadOnlySpan<int> scalars, Span<int> folded)
    {
        var representatives = Representatives;
        for (var index = 0; index < scalars.Length; index++)
        {
            // Without a branch, because whether a character has a representative cannot be predicted.
            var scalar = scalars[index];
            var representative = (uint)scalar < (uint)representatives.Length ? representatives[scalar] : 0;
            folded[index] = representative | (scalar & ((representative - 1) >> 31));
        }
    }

    private static int[] Load()
    {
        var representatives = new int[EmbeddedTables.ScalarLimit];
        var table = EmbeddedTables.Read("variants.txt");
        for (var offset = 0; offset < table.Length; offset++)
        {
            var representative = Characters.Read(table, ref offset);
            while (table[offset] != '\n')
            {
                representatives[Characters.Read(table, ref offset)] = representative;
            }
        }

        return representatives;
    }
}
