using System.Runtime.CompilerServices;
using TranslitMl.Text;

namespace TranslitMl.Lexicons;

/// <summary>
/// Counts, over labelled or tagged texts, how often each term is a span, and each character and pair is inside one.
/// All spans are added first, then all texts. <see cref="SpanGrader"/> turns the counts into features.
/// </summary>
internal sealed class SpanCounter
{
    /// <summary>
    /// Longer spans, which are mantras or mistakes, teach characters and pairs but are not kept as terms.
    /// </summary>
    public const int LongestTerm = 16;

    public TermTrie<SpanCounts> Counts { get; } = new();

    /// <summary>Counts one span. The weight is 1 for a label, and less for a model's guess.</summary>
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

    /// <summary>Notes that a glossary has this term, which has been added as a span.</summary>
    public void Vouch(ReadOnlySpan<int> term) =>
        Counts[Counts.Find(term)].IsInGlossary = term.Length is > 1 and <= LongestTerm;

    /// <summary>Keeps the strings and their occurrences, so that other spans of the same texts can be added.</summary>
    public void ForgetSpans()
    {
        for (var node = 0; node < Counts.Count; node++)
        {
            Counts[node] = new SpanCounts { Occurrences = Counts[node].Occurrences };
        }
    }

    /// <summary>Once all spans are in: counts every string so far, and every character and pair, in one text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddText(ReadOnlySpan<int> characters)
    {
        for (var start = 0; start < characters.Length; start++)
        {
            if (Characters.IsSeparator(characters[start]))
            {
                continue;
            }

            var node = Counts.AddChild(0, characters[start]);
            for (var next = start + 1; node != 0; next++)
            {
                Counts[node].Occurrences++;
                if (next == characters.Length)
                {
                    break;
                }

                // Every pair gets a node. A longer string is followed only if some span starts with it.
                var isPair = next == start + 1 && !Characters.IsSeparator(characters[next]);
                node = isPair ? Counts.AddChild(node, characters[next]) : Counts.Child(node, characters[next]);
            }
        }
    }
}
