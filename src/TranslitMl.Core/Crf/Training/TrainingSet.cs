using System.IO.Hashing;
using System.Runtime.InteropServices;
using TranslitMl.Collections;
using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.Training;

/// <summary>Labelled sequences as ids. A sequence that repeats is stored once, with its count as a weight.</summary>
internal sealed class TrainingSet(FeatureTemplates templates, Vocabulary[] vocabularies, ValueFeatures? values = null)
{
    private readonly LongMap _sequenceOfHash = new();
    private readonly List<long> _origins = [];
    private int[] _weights = [];

    public FeatureTemplates Templates => templates;

    public Vocabulary[] Vocabularies => vocabularies;

    public ValueFeatures Values { get; } = values ?? ValueFeatures.None;

    public TextVocabulary LabelVocabulary { get; } = new();

    /// <summary>The feature columns, then the labels.</summary>
    public TokenBatch Batch { get; } = new(vocabularies.Length + 1, templates.Reach, values?.Columns);

    public int LabelColumn => vocabularies.Length;

    /// <summary>The number of tokens, repeats included.</summary>
    public long TokenCount { get; private set; }

    /// <summary>The number of sequences, repeats included.</summary>
    public long SequenceCount { get; private set; }

    /// <summary>The number of tokens in the longest sequence.</summary>
    public int LongestSequence { get; private set; }

    public int Weight(int sequence) => _weights[sequence];

    /// <summary>The row or line that a sequence came from.</summary>
    public long Origin(int sequence) => _origins[sequence];

    public ReadOnlySpan<int> Labels(Sequence sequence) => Batch.Tokens(LabelColumn, sequence);

    /// <summary>Accepts the sequence just appended to <see cref="Batch"/>, or merges it with its twin.</summary>
    public void Commit(long origin)
    {
        var last = Batch.Count - 1;
        var hash = 0UL;
        for (var column = 0; column < Batch.ColumnCount; column++)
        {
            foreach (var id in Batch.Tokens(column, Batch[last]))
            {
                hash = (ulong.RotateLeft(hash, 23) + (uint)id) * 0x9E3779B97F4A7C15;
            }
        }

        for (var column = 0; column < Batch.ValueColumnCount; column++)
        {
            hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(Batch.Values(column, Batch[last])), seed: (long)hash);
        }

        TokenCount += Batch[last].Length;
        SequenceCount++;
        LongestSequence = Math.Max(LongestSequence, Batch[last].Length);
        var twin = _sequenceOfHash.FindOrAdd((long)hash, last + 1) - 1;
        if (twin != last && AreEqual(Batch[twin], Batch[last]))
        {
            _weights[twin]++;
            Batch.RemoveLast();
            return;
        }

        Buffers.Grow(ref _weights, last + 1);
        _weights[last] = 1;
        _origins.Add(origin);
    }

    /// <summary>Ends additions: replaces each label's id by its number in the result.</summary>
    public LabelSets NumberLabels(bool arePartial)
    {
        var labels = new LabelSets(LabelVocabulary.Tokens, arePartial);
        var numbers = new int[LabelVocabulary.Count];
        foreach (var tag in LabelVocabulary.Tokens)
        {
            numbers[LabelVocabulary.Find(tag)] = labels.NumberOf(tag);
        }

        for (var index = 0; index < Batch.Count; index++)
        {
            foreach (ref var id in Batch.Tokens(LabelColumn, Batch[index]))
            {
                id = numbers[id];
            }
        }

        return labels;
    }

    /// <summary>
    /// Cuts the sequences into runs of about <paramref name="tokens"/> tokens, and returns their bounds.
    /// </summary>
    public int[] Partition(long tokens)
    {
        List<int> bounds = [0];
        var size = 0L;
        for (var index = 0; index < Batch.Count; index++)
        {
            size += Batch[index].Length;
            if (size >= tokens || index == Batch.Count - 1)
            {
                bounds.Add(index + 1);
                size = 0;
            }
        }

        return [.. bounds];
    }

    private bool AreEqual(Sequence left, Sequence right)
    {
        for (var column = 0; column < Batch.ColumnCount; column++)
        {
            if (!Batch.Tokens(column, left).SequenceEqual(Batch.Tokens(column, right)))
            {
                return false;
            }
        }

        for (var column = 0; column < Batch.ValueColumnCount; column++)
        {
            if (!Batch.Values(column, left).SequenceEqual(Batch.Values(column, right)))
            {
                return false;
            }
        }

        return true;
    }
}
