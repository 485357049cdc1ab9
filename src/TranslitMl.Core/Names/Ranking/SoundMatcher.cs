using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TranslitMl.Names.Generation;
using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// Scores a word against the sounds of a Chinese name. Each sound is written as a run of letters, perhaps empty, and
/// stray letters may come before it. An edit has aspects, such as its letters, its first letter and its length. Its
/// score sums a weight for each of the sound's features with each of those aspects.
/// </summary>
internal sealed class SoundMatcher
{
    /// <summary>The feature that every sound has. The others are hashes, which are not negative.</summary>
    public const int Bias = -1;

    // Weights are saved as whole multiples of this.
    private const float Step = 1f / 32;

    // Runs of this length and more share one aspect.
    private const int LongestLengthAspect = 3;

    // A gibibyte of weights. Only a damaged file asks for more.
    private const int MostWeights = 1 << 28;

    private readonly Dictionary<int, float[]> _weights = [];

    // The aspects of an edit, by run: for a run that writes a sound, and for a stray letter.
    private readonly int[][] _writing;
    private readonly int[]?[] _stray;

    public SoundMatcher(LetterRuns runs)
    {
        Runs = runs;
        var numbers = new Dictionary<string, int>();
        _writing = [.. runs.Texts.Select(text => Number(AspectsOfWriting(text)))];
        _stray = [.. runs.Texts.Select(text => text.Length == 1 ? Number(AspectsOfStray(text)) : null)];
        AspectCount = numbers.Count;

        int[] Number(string[] aspects)
        {
            Array.ForEach(aspects, aspect => numbers.TryAdd(aspect, numbers.Count));
            return Array.ConvertAll(aspects, aspect => numbers[aspect]);
        }
    }

    public LetterRuns Runs { get; }

    public int AspectCount { get; }

    public static int[] Features(SourceWord word, int position) =>
        [Bias, word.Symbols[position], .. word.Traits[position]];

    public int[] Aspects(Edit edit) => edit.Span == 1 ? _writing[edit.Run] : _stray[edit.Run]!;

    /// <summary>The aspect that a run shares with no other, when it writes a sound.</summary>
    public int OwnAspect(int run) => _writing[run][0];

    /// <summary>The aspect that every stray letter has.</summary>
    public int StrayAspect => _stray[LetterRuns.UnknownLetter]![^1];

    /// <summary>A feature's weight for each aspect, for training to change.</summary>
    public float[] Weights(int feature)
    {
        if (!_weights.TryGetValue(feature, out var row))
        {
            row = new float[AspectCount];
            _weights[feature] = row;
        }

        return row;
    }

    /// <summary>Every edit that a name's sounds allow, with its score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EditTable Edits(SourceWord word)
    {
        var table = new EditTable(Runs, word.Length);
        var sums = new float[AspectCount];
        for (var position = 0; position < word.Length; position++)
        {
            Array.Clear(sums);
            foreach (var feature in Features(word, position))
            {
                if (_weights.TryGetValue(feature, out var row))
                {
                    TensorPrimitives.Add(sums, row, sums);
                }
            }

            for (var run = 0; run < Runs.Count; run++)
            {
                table.Allow(new Edit(position, Span: 1, run), Sum(sums, _writing[run]));
                if (_stray[run] is { } aspects)
                {
                    table.Allow(new Edit(position, Span: 0, run), Sum(sums, aspects));
                }
            }
        }

        return table;
    }

    /// <summary>The matcher as it will be after saving and loading.</summary>
    public SoundMatcher Rounded()
    {
        var writer = new ModelWriter();
        Save(writer);
        return Load(new ModelReader(writer.Written.ToArray()));
    }

    public void Save(ModelWriter writer)
    {
        Runs.Save(writer);
        var rows = _weights.Where(row => row.Value.Any(SurvivesRounding));
        writer.WriteList([.. rows], row => SaveRow(writer, row.Key, row.Value));
    }

    public static SoundMatcher Load(ModelReader reader)
    {
        var matcher = new SoundMatcher(LetterRuns.Load(reader));
        var rows = reader.ReadList(() => ReadRow(reader));
        ModelReader.Require((long)rows.Length * matcher.AspectCount < MostWeights, "the weights fit in memory");
        foreach (var (feature, used, steps) in rows)
        {
            ModelReader.Require(
                used.Length == steps.Length && used.All(aspect => (uint)aspect < matcher.AspectCount),
                "weights have aspects");
            var weights = matcher.Weights(feature);
            for (var index = 0; index < used.Length; index++)
            {
                weights[used[index]] = steps[index] * Step;
            }
        }

        return matcher;
    }

    /// <summary>
    /// Aspects that runs share carry what is learned of "t" over to "ṭh". Aspects are numbered as they are met, so
    /// their order is part of the zip format.
    /// </summary>
    private static string[] AspectsOfWriting(string letters)
    {
        var own = $"letters {letters}";
        var plain = LatinLetters.Plain(letters);
        if (plain.Length == 0)
        {
            return [own];
        }

        var length = Math.Min(letters.Length, LongestLengthAspect);
        return [own, $"plain {plain}", $"first {plain[0]}", $"last {plain[^1]}", $"length {length}"];
    }

    private static string[] AspectsOfStray(string letter) => [$"stray {letter}", "stray"];

    private static bool SurvivesRounding(float weight) => Math.Abs(weight) > Step / 2;

    private static void SaveRow(ModelWriter writer, int feature, float[] weights)
    {
        int[] used = [.. Enumerable.Range(0, weights.Length).Where(aspect => SurvivesRounding(weights[aspect]))];
        var steps = Array.ConvertAll(used, aspect => (short)MathF.Round(weights[aspect] / Step));
        writer.Write(feature);
        writer.WriteArray<int>(used);
        writer.WriteArray<short>(steps);
    }

    private static (int Feature, int[] Used, short[] Steps) ReadRow(ModelReader reader)
    {
        var feature = reader.ReadInt32();
        var used = reader.ReadArray<int>();
        var steps = reader.ReadArray<short>();
        return (feature, used, steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Sum(float[] sums, int[] aspects)
    {
        var sum = 0f;
        foreach (var aspect in aspects)
        {
            sum += sums[aspect];
        }

        return sum;
    }
}
