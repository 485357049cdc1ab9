using TranslitMl.Alignment;
using TranslitMl.Names.Generation;
using TranslitMl.Text;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// Trains a <see cref="SoundMatcher"/> to pick each name's word out of the other training words: AdaGrad on the
/// cross-entropy over best alignments, starting from the mutual information that the aligner's links show.
/// </summary>
internal sealed class SoundMatcherTrainer
{
    private const int WordsPerList = 1500;
    private const int MinChunkCount = 3;
    private const int MaxEpochs = 10;
    private const int EnoughSteps = 50_000;
    private const float Rate = 0.02f;
    private const float InitialScale = 0.5f;
    private const float UnseenScore = -3.5f;
    private const float FeatureDropout = 0.4f;

    // The training words are few and far apart. Demanding a lead this wide prepares for a list with closer rivals.
    private const float Margin = 8;
    private const float NegligibleError = 0.01f;

    private readonly SoundMatcher _matcher;
    private readonly Dictionary<(int Feature, int Aspect), float> _squaredGradients = [];
    private readonly Random _random = new(1);

    private SoundMatcherTrainer(SoundMatcher matcher) => _matcher = matcher;

    public static SoundMatcher Train(IReadOnlyList<AlignedWord> words, CancellationToken cancellation)
    {
        var links = words.SelectMany(word => Link.Ranges(word.Links)
            .Select(link =>
                (Sound: word.Source.Symbols[link.Source.Start], Letters: Characters.ToText(
                    word.Target.AsSpan(link.Target))))).ToList();
        var common = links.CountBy(link => link.Letters)
            .Where(chunk => chunk.Value >= MinChunkCount)
            .Select(chunk => chunk.Key);
        var trainer = new SoundMatcherTrainer(
            new SoundMatcher(
                new LetterChunks(common.Concat(links.SelectMany(link => link.Letters).Select(letter => $"{letter}")))));
        var examples = words.ToLookup(word => Characters.ToText(word.Target), word => word.Source);
        string[] targets = [.. examples.Select(example => example.Key)];
        trainer.Initialize(links, targets);
        for (var epoch = 0; epoch < MaxEpochs && epoch * words.Count < EnoughSteps; epoch++)
        {
            trainer._random.Shuffle(targets);
            var lists = (targets.Length + WordsPerList - 1) / WordsPerList;
            foreach (var list in targets.Chunk((targets.Length + lists - 1) / lists))
            {
                cancellation.ThrowIfCancellationRequested();
                trainer.LearnList(list, examples);
            }
        }

        return trainer._matcher.Rounded();
    }

    // A sound's own weight for a chunk starts at log p(chunk | sound) - log p(its letters by chance), on top of a low
    // bias.
    private void Initialize(List<(int Sound, string Letters)> links, string[] targets)
    {
        var chunks = _matcher.Chunks;
        var total = (double)targets.Sum(target => target.Length);
        var chance = targets.SelectMany(target => target)
            .CountBy(letter => letter)
            .ToDictionary(letter => letter.Key, letter => Math.Log(letter.Value / total));
        var bias = _matcher.Weights(SoundMatcher.Bias);
        for (var chunk = 0; chunk < chunks.Count; chunk++)
        {
            bias[_matcher.Aspects(new Edit(0, 1, chunk))[0]] =
                InitialScale * UnseenScore * (1 + Math.Max(chunks.Lengths[chunk], 1) / 2f);
        }

        bias[_matcher.Aspects(new Edit(0, 0, LetterChunks.UnknownLetter))[^1]] = InitialScale * UnseenScore;
        var sounds = links.CountBy(link => link.Sound).ToDictionary();
        foreach (var ((sound, letters), count) in links.CountBy(link => link))
        {
            if (chunks.Find(letters) is >= 0 and var chunk)
            {
                var aspect = _matcher.Aspects(new Edit(0, 1, chunk))[0];
                var information = Math.Log((count - 0.75) / (sounds[sound] + 1)) - letters.Sum(letter =>
                    chance.GetValueOrDefault(letter));
                _matcher.Weights(sound)[aspect] = Math.Max(0, InitialScale * (float)information - bias[aspect]);
            }
        }
    }

    private void LearnList(string[] list, ILookup<string, SourceWord> examples)
    {
        var words = new WordTrie(list, _matcher.Chunks);
        var names = list.SelectMany((word, answer) => examples[word].Select(name => (name, answer))).ToArray();
        _random.Shuffle(names);
        foreach (var (whole, answer) in names)
        {
            // Hiding traits now and then makes the sounds themselves carry weight, as they must for a new character.
            var name = whole with
            {
                Traits = Array.ConvertAll(whole.Traits, traits =>
                    Array.FindAll(traits, _ => _random.NextSingle() >= FeatureDropout))
            };
            var edits = _matcher.Edits(name);
            var errors = edits.Score(words);
            errors[answer] -= Margin;
            Softmax.ToProbabilities(errors);
            errors[answer] -= 1;
            var gradient = new Dictionary<Edit, float>();
            for (var word = 0; word < list.Length; word++)
            {
                foreach (var edit in Math.Abs(errors[word]) > NegligibleError ? edits.Align(list[word]) : [])
                {
                    gradient[edit] = gradient.GetValueOrDefault(edit) + errors[word];
                }
            }

            Descend(name, gradient);
        }
    }

    private void Descend(SourceWord name, Dictionary<Edit, float> gradient)
    {
        foreach (var (edit, error) in gradient.Where(edit => Math.Abs(edit.Value) > NegligibleError))
        {
            foreach (var feature in SoundMatcher.Features(name, edit.Start))
            {
                var weights = _matcher.Weights(feature);
                foreach (var aspect in _matcher.Aspects(edit))
                {
                    var squares = _squaredGradients[(feature, aspect)] =
                        _squaredGradients.GetValueOrDefault((feature, aspect), 1) + error * error;
                    weights[aspect] -= Rate * error / MathF.Sqrt(squares);
                }
            }
        }
    }
}
