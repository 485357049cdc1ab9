using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Storage;
using TranslitMl.Text;

namespace TranslitMl.Names;

/// <summary>
/// Writes a name in Chinese characters. A unit is a run of letters and the one character that writes it.
/// </summary>
internal sealed class ToChineseModel(Transducer transducer) : NameModel
{
    // The letter x is two sounds, and often two characters (克斯), so it is read as two symbols.
    private const int SecondHalfOfX = 'X';

    private static readonly LinkLimits Limits = new(MaxSource: 6, MaxTarget: 1);
    private static readonly TransducerSettings Settings = new(
        UnitOrder: 4,
        LanguageOrder: 3,
        new NetworkSettings(FirstWidth: 384, Epochs: 16, MinFeatureCount: 3),
        new RerankWeights(Network: 0.27f, NGram: 0.13f, Language: 0.17f, Length: 0.38f));

    private static readonly TransducerSettings NGramsAlone = Settings with
    {
        Network = NetworkSettings.None,
        Weights = new RerankWeights(Network: 0, NGram: 0.4f, Language: 0.17f, Length: 0),
    };

    public override NameDirection Direction => NameDirection.ToChinese;

    private protected override Kind StoredKind => Kind.ToChinese;

    public static ToChineseModel Train(IEnumerable<NameEntry> entries, NameTraining training, bool withNetwork = true)
    {
        var pairs = TrainingPairs.Split(
            entries,
            name => NameParts.Latin(name, _ => true),
            reference => NameParts.Chinese(reference, Characters.IsHan),
            training);
        var words = TrainingPairs.Align(pairs, Describe, Limits, training);
        return new(Transducer.Train(words, withNetwork ? Settings : NGramsAlone, training.Parallel));
    }

    public static ToChineseModel LoadState(ModelReader reader) => new(Transducer.Load(reader));

    public override NameResult Generate(string name, int top) =>
        NameParts.Latin(name, transducer.Knows).Convert(letters => Spell(Describe(letters), top), "·", top);

    private protected override void SaveState(ModelWriter writer) => transducer.Save(writer);

    private static SourceWord Describe(int[] letters)
    {
        var symbols = letters.Contains('x')
            ? [.. letters.SelectMany(letter => letter == 'x' ? new[] { letter, SecondHalfOfX } : [letter])]
            : letters;
        return new SourceWord(symbols, Array.ConvertAll(symbols, _ => Array.Empty<int>()));
    }

    private static string Explain(SourceWord word, Spelling spelling)
    {
        var characters = Characters.ToScalars(spelling.Text);
        var pieces = new List<(string From, string To)>();
        foreach (var (source, target) in Link.Ranges(spelling.Links))
        {
            var from = Characters.ToText(Array.FindAll(word.Symbols[source], symbol => symbol != SecondHalfOfX));
            var to = Characters.ToText(characters.AsSpan(target));
            if (word.Symbols[source.Start] == SecondHalfOfX)
            {
                pieces[^1] = (pieces[^1].From + from, pieces[^1].To + to);
            }
            else
            {
                pieces.Add((from, to));
            }
        }

        return Candidate.Describe(pieces);
    }

    private Candidate[] Spell(SourceWord word, int top) => Array.ConvertAll(
        transducer.Spell(word, top),
        spelling => new Candidate(spelling.Text, spelling.Score, () => Explain(word, spelling)));
}
