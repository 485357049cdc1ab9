namespace TranslitMl.Origins.Words;

/// <summary>A stem, its share of the counts of the inflected forms, and how many different forms it has.</summary>
internal sealed record StemCount(string Stem, double Count, int Forms);

/// <summary>
/// Turns counts of inflected forms into counts of noun stems, as dictionaries cite them. Most endings fit several
/// declensions, so a form goes mainly to the stem that has the most other forms.
/// </summary>
internal sealed class Stemmer
{
    // A stem with twice as many forms as its rival takes 2^3 times the share.
    private const double FormsExponent = 3;
    private const int ShortestRoot = 1;

    private readonly Declension[] _declensions;

    private Stemmer(params Declension[] declensions) => _declensions = declensions;

    /// <summary>The endings include those that sandhi makes, and the Middle Indic ones of Buddhist Sanskrit.</summary>
    public static Stemmer Sanskrit { get; } = new(
        new("a", 1, "a aḥ o as aś aṃ am ena eṇa enā eṇā asya asyā āya āt ād e au āḥ ā ās āś ān āṃ āni āṇi aiḥ air ais "
            + "aiś ānām ānāṃ āṇām āṇāṃ eṣu ebhyaḥ ebhyo ehi aśca astu āśca añca aṃca"),
        new("ā", 1, "ā āṃ ām ayā āyāḥ āyā āyāś āyās āyām āyāṃ āyai āye āḥ ābhiḥ ābhir ānāṃ āsu e"),
        new("i", 1, "i iḥ ir is iś iṃ im inā iṇā eḥ er es eś aye ayaḥ ayo īn ibhiḥ ibhir īnāṃ īnām īṇāṃ iṣu iśca isya"),
        new("ī", 1, "ī īṃ īm yā yāḥ yāṃ yām yai īye īnāṃ īṇāṃ īṣu ībhiḥ ībhir īḥ"),
        new("u", 1, "u uḥ ur us uś uṃ um unā uṇā oḥ or os oś ave avaḥ avo ūn ūni ubhiḥ ubhir ūnāṃ ūṇāṃ uṣu uśca usya"),
        new("ū", 0.2, "ū ūḥ ūr ūṃ ūm vāḥ vāṃ"),
        new("in", 0.5, "in ī inaṃ inam inā ine inaḥ ino inas ini ināṃ inām iṇaṃ iṇam iṇā iṇaḥ iṇo iṇāṃ ibhiḥ iṣu"),
        new("an", 0.1, "an ā ānaṃ ānam āṇaṃ anā aṇā ane aṇe anaḥ ano aṇaḥ aṇo ani aṇi abhiḥ asu"),
        new("as", 0.05, "as aḥ o asā ase asaḥ aso asi asāṃ āṃsi obhiḥ"),
        new("vat", 0.1, "vat vān vāṃ vantaṃ vantam vatā vataḥ vato vantaḥ vanto vatāṃ vadbhiḥ"),
        new("mat", 0.05, "mat mān māṃ mantaṃ mantam matā mataḥ mato mantaḥ manto matāṃ madbhiḥ"),
        new("ṛ", 0.03, "ṛ ā āraṃ āram araṃ aram rā uḥ ur ari āraḥ āro arau ṛbhiḥ ṛṇāṃ"));

    public static Stemmer Pali { get; } = new(
        new("a", 1, "a o aṃ am ena assa āya ā asmā amhā ato e asmiṃ amhi āni ehi ānaṃ esu oti añca"),
        new("ā", 1, "ā aṃ āya āyaṃ e āyo āhi ānaṃ āsu āti"),
        new("i", 1, "i iṃ inā issa ino ismiṃ imhi ayo īhi īnaṃ īsu iyā"),
        new("ī", 1, "ī iṃ iyā iyaṃ iyo īhi īnaṃ īsu"),
        new("u", 1, "u uṃ unā ussa uno usmiṃ umhi ū avo ūhi ūnaṃ ūsu uyā"));

    /// <param name="Stem">How the stem ends.</param>
    /// <param name="Prior">How common the declension is, beside the commonest.</param>
    /// <param name="Endings">How its forms end, with spaces between.</param>
    private sealed record Declension(string Stem, double Prior, string Endings);

    public List<StemCount> Stem(IEnumerable<KeyValuePair<string, long>> forms)
    {
        var byEnding = _declensions
            .SelectMany(declension => declension.Endings.Split(' '), (declension, ending) => (declension, ending))
            .ToLookup(pair => pair.ending, pair => pair.declension);
        var longestEnding = byEnding.Max(ending => ending.Key.Length);
        var analysed = forms.Select(form => (Count: form.Value, Stems: StemsOf(form.Key).ToArray())).ToList();
        var formCounts = analysed.SelectMany(form => form.Stems).CountBy(stem => stem.Text).ToDictionary();

        var counts = new Dictionary<string, double>();
        foreach (var (count, stems) in analysed)
        {
            var total = stems.Sum(Support);
            foreach (var stem in stems)
            {
                counts[stem.Text] = counts.GetValueOrDefault(stem.Text) + (count * Support(stem) / total);
            }
        }

        return [.. counts.Select(stem => new StemCount(stem.Key, stem.Value, formCounts[stem.Key]))];

        double Support((string Text, double Prior) stem) => stem.Prior * Math.Pow(formCounts[stem.Text], FormsExponent);

        IEnumerable<(string Text, double Prior)> StemsOf(string form)
        {
            var longest = Math.Min(longestEnding, form.Length - ShortestRoot);
            for (var length = 1; length <= longest; length++)
            {
                var root = form[..^length];
                var ending = form[^length..];

                // A cut between two vowels would split ai or au.
                if (IsVowel(root[^1]) && IsVowel(ending[0]))
                {
                    continue;
                }

                foreach (var declension in byEnding[ending])
                {
                    yield return (root + declension.Stem, declension.Prior);
                }
            }
        }
    }

    private static bool IsVowel(char letter) => "aāiīuūeo".Contains(letter, StringComparison.Ordinal);
}
