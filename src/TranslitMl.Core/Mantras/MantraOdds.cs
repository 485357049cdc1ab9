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
    /// <summary>Odds are kept within this many half-bits of even, which is 128 to 1.</summary>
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

    // The odds of each UTF-16 unit as it is written, so that a scan neither folds nor normalises.
    private readonly sbyte[] _ofUnit = new sbyte[char.MaxValue + 1];

    private MantraOdds(CharacterTable table)
    {
        _table = table;
        for (var unit = 0; unit < _ofUnit.Length; unit++)
        {
            _ofUnit[unit] = (sbyte)OfUnit((char)unit);
        }
    }

    /// <summary>The odds of a character in its standard form.</summary>
    public int this[int folded]
    {
        get
        {
            var stored = _table[folded];
            return stored == 0 ? Unseen : stored - Shift;
        }
    }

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

        // Each total has one more use than was counted, so that neither is zero.
        var insideTotal = 1.0 + inside.Scalars.Sum(scalar => (long)inside[scalar]);
        var outsideTotal = 2.0 + all.Scalars.Sum(scalar => (long)all[scalar]) - insideTotal;
        var shareInside = insideTotal / (insideTotal + outsideTotal);
        return new MantraOdds(CharacterTable.From(all.Scalars, scalar =>
        {
            // One more use, shared out as all uses are, draws a rare character towards even odds.
            var inMantras = (inside[scalar] + shareInside) / insideTotal;
            var inProse = (all[scalar] - inside[scalar] + 1 - shareInside) / outsideTotal;
            var halfBits = (int)Math.Round(2 * Math.Log2(inMantras / inProse));
            return Shift + Math.Clamp(halfBits, -Largest, Largest);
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
            sum += ofUnit[text[index]];

            // "If the sum is not above 0, it starts again here", without a branch, which could not be predicted.
            var isSpent = (sum - 1) >> 31;
            sum &= ~isSpent;
            start += (index - start) & isSpent;
            if (sum >= Suspicious)
            {
                // The stretch goes on until the sum is spent.
                while (sum > 0 && index + 1 < text.Length)
                {
                    index++;
                    sum = Math.Min(Saturated, sum + ofUnit[text[index]]);
                }

                stretches ??= [];
                Add(stretches, text, start - Margin, index + Margin);
                sum = 0;
                start = index;
            }
        }

        return stretches;
    }

    /// <summary>Adds a stretch, cut to the text and to whole characters. It joins the last if they meet.</summary>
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
