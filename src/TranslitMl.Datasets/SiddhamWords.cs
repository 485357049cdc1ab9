using System.Globalization;
using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Datasets;

/// <summary>
/// Labels the words of mantras that CBETA aligns with their Siddham, syllable by syllable but with no word boundaries.
/// The Sanskrit is cut into its likeliest words by their frequency, and the Chinese follows.
/// </summary>
internal sealed class SiddhamWords
{
    // A short word matches by chance, so it must be common.
    private const int FewestUsesOfShortWord = 30;
    private const int LongestWord = 7;

    private const string Stops = "kgcjtdpv";

    // Costs are negative log probabilities. An unknown word costs more than the rarest known one.
    private const double SeedCost = 4;
    private const double UnknownCost = 6;
    private const double UnknownSyllableCost = 6;

    private readonly Dictionary<string, long> _counts = [];
    private readonly double _total;

    /// <param name="counts">Sanskrit word forms in IAST, with their frequencies.</param>
    public SiddhamWords(IEnumerable<(string Word, long Count)> counts)
    {
        foreach (var (word, count) in counts)
        {
            var key = Simplify(word);
            _counts[key] = _counts.GetValueOrDefault(key) + count;
        }

        _total = _counts.Values.Sum();
    }

    /// <param name="work">The work.</param>
    /// <param name="syllables">Pairs such as <c>薩=sa 嚩=rva</c>.</param>
    public LabelledText Label(string work, string syllables)
    {
        var pairs = Array.ConvertAll(syllables.Split(' '), pair => pair.Split('='));
        var chinese = Array.ConvertAll(pairs, pair => pair[0]);
        var sanskrit = Array.ConvertAll(pairs, pair => pair[^1]);

        // For each number of syllables, the cheapest way to cut them, and where its last word starts.
        var best = new (double Cost, int Start)[pairs.Length + 1];
        for (var end = 1; end <= pairs.Length; end++)
        {
            var starts = Enumerable.Range(0, end).TakeLast(LongestWord);
            best[end] = starts.Min(start => (best[start].Cost + Cost(sanskrit[start..end]), start));
        }

        int Offset(int syllable) => chinese.Take(syllable).Sum(characters => characters.Length);

        List<Range> words = [];
        for (var end = pairs.Length; end > 0; end = best[end].Start)
        {
            words.Insert(0, Offset(best[end].Start)..Offset(end));
        }

        return new LabelledText(work, string.Concat(chinese), words);
    }

    /// <summary>The scribes were free with vowel length, aspiration, doubling and final nasals.</summary>
    private static string Simplify(string word)
    {
        var letters = new StringBuilder();
        foreach (var letter in word.TrimEnd('ṃ', 'm').Normalize(NormalizationForm.FormD))
        {
            var isMark = char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
            var isDoubled = letters.Length > 0 && letters[^1] == letter && letter != 'a';
            var isAspiration = letter == 'h' && letters.Length > 0
                && Stops.Contains(letters[^1], StringComparison.Ordinal);
            if (!isMark && !isDoubled && !isAspiration)
            {
                letters.Append(letter == 'b' ? 'v' : letter);
            }
        }

        return letters.ToString();
    }

    private double Cost(string[] syllables)
    {
        var unknown = UnknownCost + (UnknownSyllableCost * syllables.Length);
        if (syllables is [var only])
        {
            // A lone syllable is a word if it is a seed syllable, such as oṃ or hrīḥ, or one of two particles.
            return only is [.., 'ṃ' or 'ḥ'] or "ca" or "me" ? SeedCost : unknown;
        }

        var count = _counts.GetValueOrDefault(Simplify(string.Concat(syllables)));
        var isKnown = count >= (syllables.Length == 2 ? FewestUsesOfShortWord : 1);
        return isKnown ? Math.Log(_total / count) : unknown;
    }
}
