using System.Runtime.InteropServices;
using TranslitMl.Crf.Features;
using TranslitMl.Text;

namespace TranslitMl.Prediction;

/// <summary>One column of a <see cref="TextBatch"/>.</summary>
/// <param name="Stage">The number of the stage that writes it.</param>
/// <param name="Index">Its place among that stage's columns.</param>
internal readonly record struct BatchColumn(int Stage, int Index = 0);

/// <summary>
/// Many texts laid end to end, with a gap between them, and the columns that a pipeline's stages compute over them. A
/// stage then runs once for the whole batch, however short the texts are. It is scratch space for one thread.
/// </summary>
/// <param name="stageCount">The number of stages, the reading of the characters included.</param>
/// <param name="gap">The positions between two texts. It must hold the padding that any CRF puts round both.</param>
/// <param name="normalizes">False for a zip of format 1, which sees the text as it is.</param>
internal sealed class TextBatch(int stageCount, int gap, bool normalizes)
{
    // Half of a surrogate pair, which no text gives as a character. So no term runs from one text into the next.
    private const int GapScalar = 0xD800;

    private readonly int[][] _columnsOfStage = [.. Enumerable.Repeat(Array.Empty<int>(), stageCount)];
    private readonly List<Sequence> _sequences = [];

    /// <summary>The column of the texts' own characters, which counts as the first stage.</summary>
    public static BatchColumn Scalars => new(Stage: 0);

    /// <summary>The number of positions, gaps included.</summary>
    public int Length { get; private set; }

    /// <summary>Where each text's characters stand.</summary>
    public ReadOnlySpan<Sequence> Sequences => CollectionsMarshal.AsSpan(_sequences);

    public ReadOnlySpan<int> this[BatchColumn column] =>
        _columnsOfStage[column.Stage].AsSpan(column.Index * Length, Length);

    /// <summary>Room for a stage's columns, one after another. Its contents are undefined.</summary>
    public Span<int> TakeColumns(int stage, int count) =>
        Buffers.Take(ref _columnsOfStage[stage], checked(count * Length));

    public void Clear()
    {
        _sequences.Clear();
        Length = 0;
        AddGap();
    }

    public void Add(ReadOnlySpan<char> text)
    {
        var room = Extend(text.Length);
        var count = normalizes ? Normalization.Split(text, room) : Characters.Split(text, room);
        _sequences.Add(new Sequence(Length, count));
        Length += count;
        AddGap();
    }

    private void AddGap()
    {
        foreach (ref var scalar in Extend(gap))
        {
            scalar = GapScalar;
        }

        Length += gap;
    }

    private Span<int> Extend(int count)
    {
        ref var scalars = ref _columnsOfStage[Scalars.Stage];
        Buffers.Grow(ref scalars, Length + count);
        return scalars.AsSpan(Length, count);
    }
}
