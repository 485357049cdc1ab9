using TranslitMl.Formats;
using TranslitMl.Lexicons;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Mantras;

/// <summary>
/// How much likelier each character is in a mantra than in prose, in half-bits. A running sum of these finds the few
/// stretches of a text that are worth a closer look, at the cost of one look-up a character.
/// </summary>
internal sealed class MantraOdds
{
    public const int Largest = 14;

    // Mantras are where characters that were never seen turn up.
    private const int Unseen = 5;

    // A sum that three telling syllables reach, and the common two-syllable terms do not.
    private const int Suspicious = 19;

    // The sum stops growing, so that a stretch ends soon after its mantra does.
    private const int Saturated = 60;

    // What a stretch takes in on either side: the formula that introduces a mantra, and its plainer syllables.
    private const int Margin = 20;

    // Odds are stored above zero, which the table keeps for characters that it lacks.
    private const int Shift = Largest + 1;

    private readonly CharacterTable _table;
    private readonly sbyte[] _ofUnit = new sbyte[char.MaxValue + 1];

    private MantraOdds(CharacterTable table)
    {
        _table = table;
        for (var unit = 0; unit < _ofUnit.Length; unit++)
        {
            _ofUnit[unit] = (sbyte)OfUnit((char)unit);
        }
    }

    public int this[int folded] => _table[folded] is not 0 and var stored ? stored - Shift : Unseen;

    public static MantraOdds Learn(IEnumerable<LabelledText> passages)
    {
        var inside = new CharacterTable();
        var all = new CharacterTable();
        foreach (var passage in passages)
        {
            Count(passage.Text, all);
            foreach (var mantra in passage.Mantras)
            {
                Count(passage.Text.AsSpan(mantra), inside);
            }
        }

        var insideTotal = 1.0 + inside.Scalars.Sum(scalar => (long)inside[scalar]);
        var outsideTotal = 2.0 + all.Scalars.Sum(scalar => (long)all[scalar]) - insideTotal;
        var shareInside = insideTotal / (insideTotal + outsideTotal);
        return new MantraOdds(CharacterTable.From(all.Scalars, scalar =>
        {
            // One more use, shared out as all uses are, draws a rare character towards even odds.
            var inMantras = (inside[scalar] + shareInside) / insideTotal;
            var inProse = (all[scalar] - inside[scalar] + 1 - shareInside) / outsideTotal;
            return Shift + Math.Clamp((int)Math.Round(2 * Math.Log2(inMantras / inProse)), -Largest, Largest);
        }));
    }

    public static MantraOdds Load(ModelReader reader) => new(CharacterTable.Load(reader));

    public void Save(ModelWriter writer) => _table.Save(writer);

    /// <summary>The stretches that may hold a mantra, in order and apart; null if there are none.</summary>
    public List<Range>? FindStretches(ReadOnlySpan<char> text)
    {
        List<Range>? stretches = null;
        var ofUnit = _ofUnit;
        var sum = 0;
        var start = 0;
        for (var index = 0; index < text.Length; index++)
        {
            // Without a branch, because the sign of the sum cannot be predicted.
            sum += ofUnit[text[index]];
            var isSpent = (sum - 1) >> 31;
            sum &= ~isSpent;
            start += (index - start) & isSpent;
            if (sum >= Suspicious)
            {
                for (; sum > 0 && index + 1 < text.Length; index++)
                {
                    sum = Math.Min(Saturated, sum + ofUnit[text[index + 1]]);
                }

                Add(stretches ??= [], text, start - Margin, index + Margin);
                sum = 0;
                start = index;
            }
        }

        return stretches;
    }

    private static void Add(List<Range> stretches, ReadOnlySpan<char> text, int start, int end)
    {
        start = Math.Max(0, start);
        end = Math.Min(text.Length, end);
        start += char.IsLowSurrogate(text[start]) ? 1 : 0;
        if (stretches.Count > 0 && stretches[^1].End.Value >= start)
        {
            stretches[^1] = stretches[^1].Start..end;
        }
        else
        {
            stretches.Add(start..end);
        }
    }

    private static void Count(ReadOnlySpan<char> text, CharacterTable counts)
    {
        foreach (var scalar in CharacterVariants.FoldNormalized(text))
        {
            counts[scalar] += HanFlags.CanSpell(scalar) ? 1 : 0;
        }
    }

    private int OfUnit(char unit)
    {
        // A character beyond the basic plane is rare, and counts once.
        if (char.IsSurrogate(unit))
        {
            return char.IsHighSurrogate(unit) ? Unseen : 0;
        }

        var offset = 0;
        var isSyllable = Normalization.TryRead([unit], ref offset, out var scalar) && HanFlags.CanSpell(scalar);
        return isSyllable ? this[CharacterVariants.Fold(scalar)] : 0;
    }
}
