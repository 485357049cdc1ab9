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

    // Up to six letters make one character, and none is silent.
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
        var words = TrainingPairs.Align(pairs, ToSourceWord, Limits, training);
        return new(Transducer.Train(words, withNetwork ? Settings : NGramsAlone, training.Parallel));
    }

    public static ToChineseModel LoadState(ModelReader reader) => new(Transducer.Load(reader));

    public override NameResult Generate(string name, int top) =>
        NameParts.Latin(name, transducer.Knows).Convert(letters => Spell(ToSourceWord(letters), top), space: "·", top);

    private protected override void SaveState(ModelWriter writer) => transducer.Save(writer);

    private static SourceWord ToSourceWord(int[] letters)
    {
        var symbols = new List<int>(letters.Length);
        foreach (var letter in letters)
        {
            symbols.Add(letter);
            if (letter == 'x')
            {
                symbols.Add(SecondHalfOfX);
            }
        }

        var noTraits = symbols.Select(_ => Array.Empty<int>());
        return new SourceWord([.. symbols], [.. noTraits]);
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
                // One letter cannot be shown in two pieces, so this one joins the piece before.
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
