using TranslitMl.Names;

namespace TranslitMl.Origins;

/// <summary>A character of a term, and the letters of the original that it writes.</summary>
/// <param name="Character">Empty for letters that no character writes, such as dhi of bodhisattva in 菩薩.</param>
/// <param name="Letters">In IAST; empty for a character that writes nothing.</param>
public readonly record struct Syllable(string Character, string Letters)
{
    /// <summary>An alignment as the tool prints it, "菩:bodhi 薩:sattva": unwritten letters join a neighbour's.</summary>
    public static string Describe(IEnumerable<Syllable> alignment)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        var pieces = new List<(string Character, string Letters)>();
        var leading = "";
        foreach (var (character, letters) in alignment)
        {
            if (character.Length > 0)
            {
                pieces.Add((character, leading + letters));
                leading = "";
            }
            else if (pieces.Count == 0)
            {
                leading += letters;
            }
            else
            {
                pieces[^1] = (pieces[^1].Character, pieces[^1].Letters + letters);
            }
        }

        return Candidate.Describe(pieces);
    }
}
