using System.Runtime.CompilerServices;
using TranslitMl.Alignment;

namespace TranslitMl.Names.Generation;

/// <summary>
/// What the network sees when it picks the next unit. Each feature is a slot and a value, packed into one key. Zips
/// hold the keys, so these numbers are part of the format.
/// </summary>
internal static class ContextFeatures
{
    // The window of source symbols reaches further ahead, since the next unit is still to be cut from those.
    private const int SymbolsBehind = 4;
    private const int SymbolsAhead = 8;

    // How many of the last target symbols are seen.
    private const int SymbolsWritten = 3;

    // The value just before the word's start, and just after its end.
    private const int WordEdge = -1;

    // A source symbol's slot is its distance from the position, so the other slots start well clear of those.
    private const int TraitSlot = 100;
    private const int UnitSizeSlot = 101;
    private const int FirstWrittenSlot = 102;

    // Joins a unit's two lengths in one value: 201 is two source symbols and one target symbol.
    private const int SourceLengthFactor = 100;

    /// <summary>Adds the source around a position, which every hypothesis that stands there shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfSource(SourceWord word, int position, List<long> keys)
    {
        var first = Math.Max(position - SymbolsBehind, -1);
        var last = Math.Min(position + SymbolsAhead, word.Length);
        for (var index = first; index <= last; index++)
        {
            var symbol = (uint)index < word.Length ? word.Symbols[index] : WordEdge;
            keys.Add(PairKey.Of(index - position, symbol));
        }

        foreach (var trait in word.Traits[position])
        {
            keys.Add(PairKey.Of(TraitSlot, trait));
        }
    }

    /// <summary>Adds the size of the last unit, and the last few symbols written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfHistory(Hypothesis hypothesis, UnitTable units, List<long> keys)
    {
        if (hypothesis.Previous is not null)
        {
            var lastUnit = units[hypothesis.Unit];
            var size = (lastUnit.Source.Length * SourceLengthFactor) + lastUnit.Target.Length;
            keys.Add(PairKey.Of(UnitSizeSlot, size));
        }

        var distance = 0;
        for (var step = hypothesis; step.Previous is not null && distance < SymbolsWritten; step = step.Previous)
        {
            var target = units[step.Unit].Target;
            for (var index = target.Length - 1; index >= 0 && distance < SymbolsWritten; index--)
            {
                keys.Add(PairKey.Of(FirstWrittenSlot + distance, target[index]));
                distance++;
            }
        }
    }
}
