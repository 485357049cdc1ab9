using System.Runtime.CompilerServices;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>What a set of texts says about one string. The weights are fractional where the spans are a model's guesses.</summary>
internal struct SpanCounts
{
    public int Occurrences;

    /// <summary>How often it is a whole span.</summary>
    public float Whole;

    /// <summary>For one or two characters, how often they stand within one span.</summary>
    public float Within;
}

/// <summary>Counts, over labelled or tagged texts, how often each term is a span, and each character and pair is inside one.</summary>
internal sealed class SpanCounter
{
    /// <summary>Longer spans, which are mantras or mistakes, teach characters and pairs but are not kept as terms.</summary>
    public const int LongestTerm = 16;

    public TermTrie<SpanCounts> Counts { get; } = new();

    public void AddSpan(ReadOnlySpan<int> term, float weight)
    {
        if (term.Length == 1 && Characters.IsSeparator(term[0]))
        {
            return;
        }

        if (term.Length <= LongestTerm)
        {
            Counts.Add(term).Whole += weight;
        }

        for (var index = 0; index < term.Length; index++)
        {
            Counts.Add(term.Slice(index, 1)).Within += weight;
            if (index > 0)
            {
                Counts.Add(term.Slice(index - 1, 2)).Within += weight;
            }
        }
    }

    /// <summary>Once all spans are in: counts the occurrences in one text of every string so far, and of every character and pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddText(ReadOnlySpan<int> characters)
    {
        for (var start = 0; start < characters.Length; start++)
        {
            if (Characters.IsSeparator(characters[start]))
            {
                continue;
            }

            var length = start + 1 < characters.Length && !Characters.IsSeparator(characters[start + 1]) ? 2 : 1;
            var node = Counts.AddChild(0, characters[start]);
            for (var end = start + 1; node != 0; end++)
            {
                Counts[node].Occurrences++;
                node = end == characters.Length ? 0 : end - start < length ? Counts.AddChild(node, characters[end]) : Counts.Child(node, characters[end]);
            }
        }
    }
}
