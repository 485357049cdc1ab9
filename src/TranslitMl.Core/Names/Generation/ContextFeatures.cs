using System.Runtime.CompilerServices;
using TranslitMl.Alignment;

namespace TranslitMl.Names.Generation;

/// <summary>
/// What the network sees when it picks the next unit. Each feature is a slot and a value, packed into one key.
/// </summary>
internal static class ContextFeatures
{
    private const int Behind = 4;
    private const int Ahead = 8;
    private const int Written = 3;
    private const int Outside = -1;

    private const int TraitSlot = 100;
    private const int UnitSlot = 101;
    private const int WrittenSlot = 102;

    /// <summary>The source around a position, which every hypothesis that stands there shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfSource(SourceWord word, int position, List<long> keys)
    {
        for (var index = Math.Max(position - Behind, -1); index <= Math.Min(position + Ahead, word.Length); index++)
        {
            keys.Add(ChunkTable.Key(index - position, (uint)index < word.Length ? word.Symbols[index] : Outside));
        }

        foreach (var trait in word.Traits[position])
        {
            keys.Add(ChunkTable.Key(TraitSlot, trait));
        }
    }

    /// <summary>The size of the last unit, and the last few symbols written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfHistory(Hypothesis hypothesis, UnitTable units, List<long> keys)
    {
        if (hypothesis.Previous is not null)
        {
            keys.Add(
                ChunkTable.Key(
                    UnitSlot, units[hypothesis.Unit].Source.Length * 100 + units[hypothesis.Unit].Target.Length));
        }

        var distance = 0;
        for (var step = hypothesis; step.Previous is not null && distance < Written; step = step.Previous)
        {
            var target = units[step.Unit].Target;
            for (var index = target.Length - 1; index >= 0 && distance < Written; index--)
            {
                keys.Add(ChunkTable.Key(WrittenSlot + distance++, target[index]));
            }
        }
    }
}
