namespace TranslitMl.Names.Ranking;

/// <summary>
/// Where the statistical model's Viterbi EM starts, which matters because it only reweighs the units that it starts
/// with. The name and the word are aligned letter by letter, and each initial and final takes the letters opposite it.
/// </summary>
internal static class FirstAlignment
{
    // A vowel for another vowel, or a consonant for another, costs less than a gap.
    // A vowel for a consonant costs less than two gaps.
    private const float SameClass = -1.5f;
    private const float Gap = -2;
    private const float OtherClass = -3.5f;

    public static IEnumerable<UnitMatch> Of(RomanizedName name, string word)
    {
        var opposite = LettersOppositeEachPiece(name, word);
        for (var start = 0; start < name.Pieces.Length;)
        {
            // An initial or a final with nothing opposite makes its whole syllable one unit, as 斯 ssu is for s.
            var isWhole = name.IsWithinSyllable(start, 2) && (opposite[start] == "" || opposite[start + 1] == "");
            var span = isWhole ? 2 : 1;
            var english = string.Concat(opposite.AsSpan(start, span));
            var kept = Math.Min(english.Length, UnitMatches.MaxEnglishUnit);
            yield return new UnitMatch(english[..kept], name.Join(start, span));
            foreach (var surplus in english[kept..])
            {
                yield return new UnitMatch($"{surplus}", "");
            }

            start += span;
        }
    }

    private static string[] LettersOppositeEachPiece(RomanizedName name, string word)
    {
        var letters = string.Concat(name.Pieces);
        int[] pieceOfLetter = [.. name.Pieces.SelectMany((piece, index) => Enumerable.Repeat(index, piece.Length))];
        var edits = LetterRuns.Letters.SingleLetterEdits(
            letters.Length,
            skipLetter: _ => Gap,
            skipSymbol: _ => Gap,
            replace: (start, letter) => Likeness(letter, letters[start]));

        var opposite = Array.ConvertAll(name.Pieces, _ => "");
        foreach (var edit in edits.Align(word))
        {
            opposite[pieceOfLetter[edit.Symbol]] += LetterRuns.Letters.Texts[edit.Run];
        }

        return opposite;
    }

    private static float Likeness(char english, char romanized)
    {
        if (EditDistanceModel.AreAlike(english, romanized))
        {
            return 0;
        }

        return IsVowel(english) == IsVowel(romanized) ? SameClass : OtherClass;
    }

    private static bool IsVowel(char letter) => "aeiouy".Contains(letter);
}
