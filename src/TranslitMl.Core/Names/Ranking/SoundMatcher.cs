using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TranslitMl.Names.Generation;
using TranslitMl.Storage;

namespace TranslitMl.Names.Ranking;

/// <summary>
/// Scores a word against the sounds of a Chinese name. Each sound is written as a chunk of letters, perhaps empty, and
/// stray letters may come before it. An edit's score sums a weight for each of the sound's features with each of the
/// edit's aspects.
/// </summary>
internal sealed class SoundMatcher
{
    /// <summary>The feature that every sound has. The others are hashes, which are not negative.</summary>
    public const int Bias = -1;

    // Weights are saved as whole multiples of this.
    private const float Step = 1f / 32;

    private readonly Dictionary<int, float[]> _weights = [];

    // The aspects of an edit, by chunk: for a chunk that writes a sound, and for a stray letter.
    private readonly int[][] _writing;
    private readonly int[]?[] _stray;

    public SoundMatcher(LetterChunks chunks)
    {
        Chunks = chunks;
        var numbers = new Dictionary<string, int>();
        int[] Number(params string[] aspects) =>
            Array.ConvertAll(aspects, aspect =>
                numbers.TryAdd(aspect, numbers.Count) ? numbers.Count - 1 : numbers[aspect]);

        // Aspects that chunks share carry what is learned of "t" over to "ṭh".
        _writing = [.. chunks.Texts.Select(text => LatinLetters.Plain(text) is [var first, ..] plain
            ? Number($"={text}", $"~{plain}", $"^{first}", $"${plain[^1]}", $"#{Math.Min(text.Length, 3)}")
            : Number($"={text}"))];
        _stray = [.. chunks.Texts.Select(text => text.Length == 1 ? Number($"+{text}", "+") : null)];
        AspectCount = numbers.Count;
    }

    public LetterChunks Chunks { get; }

    public int AspectCount { get; }

    public static int[] Features(SourceWord word, int position) =>
        [Bias, word.Symbols[position], .. word.Traits[position]];

    public int[] Aspects(Edit edit) => edit.Span == 1 ? _writing[edit.Chunk] : _stray[edit.Chunk]!;

    /// <summary>A feature's weight for each aspect, for training to change.</summary>
    public float[] Weights(int feature) =>
        _weights.TryGetValue(feature, out var row) ? row : _weights[feature] = new float[AspectCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EditTable Edits(SourceWord word)
    {
        var (table, sums) = (new EditTable(Chunks, word.Length), new float[AspectCount]);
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

            for (var chunk = 0; chunk < Chunks.Count; chunk++)
            {
                table.Allow(new Edit(position, 1, chunk), Sum(sums, _writing[chunk]));
                if (_stray[chunk] is { } aspects)
                {
                    table.Allow(new Edit(position, 0, chunk), Sum(sums, aspects));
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
        Chunks.Save(writer);
        writer.WriteList(
            [.. _weights.Where(feature => feature.Value.Any(weight => Math.Abs(weight) > Step / 2))],
            feature =>
            {
                int[] used =
                    [.. Enumerable.Range(0, AspectCount).Where(aspect => Math.Abs(feature.Value[aspect]) > Step / 2)];
                writer.Write(feature.Key);
                writer.WriteArray<int>(used);
                writer.WriteArray<short>([.. used.Select(aspect => (short)MathF.Round(feature.Value[aspect] / Step))]);
            });
    }

    public static SoundMatcher Load(ModelReader reader)
    {
        var matcher = new SoundMatcher(LetterChunks.Load(reader));
        var rows = reader.ReadList(() =>
            (Feature: reader.ReadInt32(), Used: reader.ReadArray<int>(), Steps: reader.ReadArray<short>()));
        ModelReader.Require((long)rows.Length * matcher.AspectCount < 1 << 28, "the weights fit in memory");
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
