using TranslitMl.Names.Generation;
using TranslitMl.Phonology;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// The statistical transliteration model of Lee, Chang and Jang (2003), trained by Viterbi EM:
///   log P(C | E) = max over alignments of the sum of log P(v | u) + log P(m),
/// where u is up to three letters of the English word, and v an initial, a final or a syllable of the romanized name.
/// </summary>
/// <param name="system">How names are romanized.</param>
/// <param name="matches">P(v | u) and P(m).</param>
/// <param name="prior">
/// P(E) of the paper's equation 1, over letters; null to take all candidates as equally likely.
/// </param>
/// <param name="cutsAnywhere">Whether v is any run of a syllable's letters, as in zips of format 1.</param>
internal sealed class StatisticalModel(Romanization system, UnitMatches matches, NGramModel? prior, bool cutsAnywhere)
    : NameModel
{
    private const int Iterations = 8;

    // Chosen on the validation names.
    private const int PriorOrder = 3;

    public override NameDirection Direction => NameDirection.ToEnglish;

    private protected override Kind StoredKind => cutsAnywhere ? Kind.StatisticalOverLetters : Kind.Statistical;

    public static StatisticalModel Train(
        IEnumerable<NameEntry> entries, Romanization system, NameTraining training, bool withPrior = false)
    {
        var pairs = TrainingPairs.Split(entries, RomanizedName.Read, ReadEnglish, training);
        if (pairs.Count == 0)
        {
            throw TrainingPairs.NothingToLearn();
        }

        var names = pairs.ConvertAll(pair => RomanizedName.InInitialsAndFinals(pair.Source, system));
        var words = pairs.ConvertAll(pair => Characters.ToText(pair.Target));
        var matches = CountMatches(FirstAlignment.Of);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            training.Cancellation.ThrowIfCancellationRequested();
            matches = CountMatches(matches.Align);
        }

        var prior = withPrior ? NGramModel.Train(pairs.Select(pair => pair.Target), PriorOrder) : null;
        return new(system, matches, prior, cutsAnywhere: false);

        UnitMatches CountMatches(Func<RomanizedName, string, IEnumerable<UnitMatch>> align) =>
            UnitMatches.Count(names.Zip(words, align).SelectMany(alignment => alignment));
    }

    public static StatisticalModel LoadState(ModelReader reader, bool cutsAnywhere)
    {
        var system = reader.ReadEnum<Romanization>();
        var matches = UnitMatches.Load(reader);
        var hasPrior = !cutsAnywhere && reader.ReadBoolean();
        var prior = hasPrior ? NGramModel.Load(reader) : null;
        return new(system, matches, prior, cutsAnywhere);
    }

    public override CandidateRanker CreateRanker(IReadOnlyList<string> candidates) =>
        new(candidates, LatinLetters.Plain, matches.Runs, RomanizedName.Read, Compare, AddPrior);

    private protected override void SaveState(ModelWriter writer)
    {
        writer.Write((int)system);
        matches.Save(writer);
        if (!cutsAnywhere)
        {
            writer.Write(prior is not null);
            prior?.Save(writer);
        }
    }

    private static NameParts ReadEnglish(string word) => NameParts.Latin(word, letter => letter is >= 'a' and <= 'z');

    private Comparison Compare(int[] characters)
    {
        if (cutsAnywhere)
        {
            var letters = RomanizedName.InLetters(characters, system);
            return new Comparison(matches.Edits(letters), letters.Owners);
        }

        var name = RomanizedName.InInitialsAndFinals(characters, system);
        var edits = matches.Edits(name);
        matches.AllowUnseen(edits, name);
        return new Comparison(edits, name.Owners);
    }

    private void AddPrior(float[] scores, string[] words)
    {
        if (prior is null)
        {
            return;
        }

        for (var word = 0; word < scores.Length; word++)
        {
            scores[word] += prior.Score(Characters.ToScalars(words[word]));
        }
    }
}
