using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Text;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// Trains a <see cref="SoundMatcher"/> to pick each name's word out of the other training words: AdaGrad (Duchi, Hazan
/// and Singer 2011) on the cross-entropy over best alignments, starting from the mutual information that the aligner's
/// links show.
/// </summary>
internal sealed class SoundMatcherTrainer
{
    // Each step scores a name against one list, so this bounds its cost.
    private const int WordsPerList = 1500;

    // A rarer run is left to be spelled from single letters.
    private const int MinRunCount = 3;

    // Few names are gone through several times, and many only once.
    private const int MaxEpochs = 10;
    private const int EnoughSteps = 50_000;

    private const float Rate = 0.02f;

    // The first weights are log ratios of counts, which are too sure of themselves, and so are scaled down.
    private const float InitialScale = 0.5f;

    // The log ratio for a run that the aligner never gave to a sound, and for a stray letter.
    private const float UnseenScore = -3.5f;

    // Taken from each link's count, so that one seen once proves little.
    private const double Discount = 0.75;

    // Hiding traits now and then makes the sounds themselves carry weight, as they must for a new character.
    private const float TraitDropout = 0.4f;

    // The training words are few and far apart. Demanding a lead this wide prepares for a list with closer rivals.
    private const float Margin = 8;

    // Nearly all of a list's words have a smaller error, and are not worth aligning.
    private const float NegligibleError = 0.01f;

    private readonly SoundMatcher _matcher;
    private readonly Dictionary<(int Feature, int Aspect), float> _squaredGradients = [];
    private readonly Random _random = new(1);

    private SoundMatcherTrainer(SoundMatcher matcher) => _matcher = matcher;

    public static SoundMatcher Train(IReadOnlyList<AlignedWord> words, CancellationToken cancellation)
    {
        var links = words.SelectMany(LinksOf).ToList();
        var trainer = new SoundMatcherTrainer(new SoundMatcher(ChooseRuns(links)));
        var namesOfWord = words.ToLookup(word => Characters.ToText(word.Target), word => word.Source);
        string[] targets = [.. namesOfWord.Select(names => names.Key)];
        trainer.Initialize(links, targets);
        for (var epoch = 0; epoch < MaxEpochs && epoch * words.Count < EnoughSteps; epoch++)
        {
            trainer._random.Shuffle(targets);
            var lists = (targets.Length + WordsPerList - 1) / WordsPerList;
            var evenLength = (targets.Length + lists - 1) / lists;
            foreach (var list in targets.Chunk(evenLength))
            {
                cancellation.ThrowIfCancellationRequested();
                trainer.LearnList(list, namesOfWord);
            }
        }

        return trainer._matcher.Rounded();
    }

    private static IEnumerable<SoundLink> LinksOf(AlignedWord word)
    {
        foreach (var (source, target) in Link.Ranges(word.Links))
        {
            var letters = Characters.ToText(word.Target.AsSpan(target));
            yield return new SoundLink(word.Source.Symbols[source.Start], letters);
        }
    }

    private static LetterRuns ChooseRuns(List<SoundLink> links)
    {
        var common = links
            .CountBy(link => link.Letters)
            .Where(counted => counted.Value >= MinRunCount)
            .Select(counted => counted.Key);
        var singleLetters = links.SelectMany(link => link.Letters).Select(letter => $"{letter}");
        return new LetterRuns(common.Concat(singleLetters));
    }

    private static Dictionary<char, double> LogProbabilitiesOfLetters(string[] words)
    {
        var total = (double)words.Sum(word => word.Length);
        var counts = words.SelectMany(word => word).CountBy(letter => letter);
        return counts.ToDictionary(counted => counted.Key, counted => Math.Log(counted.Value / total));
    }

    /// <summary>
    /// Every run starts with a low bias, the lower the longer it is. A sound's own weight for a run then lifts that
    /// to log p(run | sound) - log p(its letters by chance).
    /// </summary>
    private void Initialize(List<SoundLink> links, string[] targets)
    {
        var runs = _matcher.Runs;
        var bias = _matcher.Weights(SoundMatcher.Bias);
        for (var run = 0; run < runs.Count; run++)
        {
            var lengthFactor = 1 + Math.Max(runs.Lengths[run], 1) / 2f;
            bias[_matcher.OwnAspect(run)] = InitialScale * UnseenScore * lengthFactor;
        }

        bias[_matcher.StrayAspect] = InitialScale * UnseenScore;

        var ofLetters = LogProbabilitiesOfLetters(targets);
        var soundCounts = links.CountBy(link => link.Sound).ToDictionary();
        foreach (var (link, count) in links.CountBy(link => link))
        {
            var run = runs.Find(link.Letters);
            if (run != LetterRuns.Missing)
            {
                var givenSound = Math.Log((count - Discount) / (soundCounts[link.Sound] + 1));
                var byChance = link.Letters.Sum(letter => ofLetters.GetValueOrDefault(letter));
                var wanted = InitialScale * (float)(givenSound - byChance);
                var aspect = _matcher.OwnAspect(run);
                _matcher.Weights(link.Sound)[aspect] = Math.Max(0, wanted - bias[aspect]);
            }
        }
    }

    private void LearnList(string[] list, ILookup<string, SourceWord> namesOfWord)
    {
        var words = new WordTrie(list, _matcher.Runs);
        var examples = list.SelectMany((word, answer) => namesOfWord[word].Select(name => (name, answer))).ToArray();
        _random.Shuffle(examples);
        foreach (var (wholeName, answer) in examples)
        {
            var name = wholeName with { Traits = Array.ConvertAll(wholeName.Traits, DropSome) };
            var edits = _matcher.Edits(name);

            // The gradient at a word's score is its probability, less one for the answer.
            var errors = edits.Score(words);
            errors[answer] -= Margin;
            Softmax.ToProbabilities(errors);
            errors[answer] -= 1;
            Descend(name, SumByEdit(edits, list, errors));
        }
    }

    private static Dictionary<Edit, float> SumByEdit(EditTable edits, string[] words, float[] errors)
    {
        var gradient = new Dictionary<Edit, float>();
        for (var word = 0; word < words.Length; word++)
        {
            if (Math.Abs(errors[word]) > NegligibleError)
            {
                foreach (var edit in edits.Align(words[word]))
                {
                    gradient[edit] = gradient.GetValueOrDefault(edit) + errors[word];
                }
            }
        }

        return gradient;
    }

    private int[] DropSome(int[] traits) => Array.FindAll(traits, _ => _random.NextSingle() >= TraitDropout);

    private void Descend(SourceWord name, Dictionary<Edit, float> gradient)
    {
        foreach (var (edit, error) in gradient.Where(edit => Math.Abs(edit.Value) > NegligibleError))
        {
            foreach (var feature in SoundMatcher.Features(name, edit.Start))
            {
                var weights = _matcher.Weights(feature);
                foreach (var aspect in _matcher.Aspects(edit))
                {
                    // The sum starts at 1, or a weight's first step would be as long whatever its error.
                    var squares = _squaredGradients.GetValueOrDefault((feature, aspect), 1) + error * error;
                    _squaredGradients[(feature, aspect)] = squares;
                    weights[aspect] -= Rate * error / MathF.Sqrt(squares);
                }
            }
        }
    }

    /// <summary>A sound, and the letters that the aligner gave it in one word.</summary>
    private readonly record struct SoundLink(int Sound, string Letters);
}
