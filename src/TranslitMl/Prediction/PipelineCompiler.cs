using Microsoft.ML;
using Microsoft.ML.Transforms;
using TranslitMl.Crf;
using TranslitMl.Crf.Features;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Spans;
using TranslitMl.Trainers;

namespace TranslitMl.Prediction;

/// <summary>
/// Turns a fitted pipeline's steps into the stages of a <see cref="CompiledPipeline"/>. It knows the shape that the
/// recipes have: characters, their features, CRFs, and the last CRF's spans. Any other pipeline runs row by row.
/// </summary>
internal sealed class PipelineCompiler
{
    private readonly List<IStage> _stages = [];
    private readonly List<CompiledCrf> _crfs = [];
    private readonly Dictionary<string, Source> _columns = [];
    private bool? _normalizes;
    private Source? _foldedScalars;

    /// <summary>The compiled pipeline, or null if it has a step or a shape that cannot be compiled.</summary>
    public static CompiledPipeline? TryCompile(ITransformer model, bool withConfidence)
    {
        var steps = ModelFile.Steps(model).ToList();
        var keeper = steps.LastOrDefault() as ChunkKeepingTransformer;
        var last = steps.Count - (keeper is null ? 1 : 2);
        if (last < 1 || steps[last] is not SpanDecodingTransformer { ReadsPlainCharacterTags: true } decoder)
        {
            return null;
        }

        var compiler = new PipelineCompiler();
        var compiles = steps[last - 1] is CrfTransformer && steps[..last].TrueForAll(compiler.TryAdd);
        return compiles ? compiler.Finish(decoder, keeper, withConfidence) : null;
    }

    /// <summary>Whether the CRF has a scheme, and its chunks have no types.</summary>
    private static bool SpellsPlainChunks(CrfModel crf) =>
        crf.Scheme != TaggingScheme.None && crf.Labels.All(label => label.Length == 1);

    /// <summary>The vocabulary, if it is one of numbers or characters; otherwise null.</summary>
    private static IntegerVocabulary? ReadNumbers(Vocabulary vocabulary) =>
        TokenCell.KindsFor(vocabulary).HasFlag(ColumnKinds.Int32Vector) ? (IntegerVocabulary)vocabulary : null;

    /// <summary>The CRF's id for each label of an earlier one; null if it does not read them by name.</summary>
    private static IntegerVocabulary? ReadLabels(string[] labels, Vocabulary vocabulary) =>
        vocabulary is TextVocabulary names
            ? IntegerVocabulary.OfIds(Array.ConvertAll(labels, label => names.Find(label)))
            : null;

    private CompiledPipeline? Finish(
        SpanDecodingTransformer decoder, ChunkKeepingTransformer? keeper, bool withConfidence)
    {
        WholeChunks? whole = null;
        if (keeper is not null)
        {
            if (_columns.GetValueOrDefault(keeper.TagColumn) is not { Crf: { } crf } tags || !SpellsPlainChunks(crf))
            {
                return null;
            }

            whole = new WholeChunks(tags.Column, crf.Structure.Rules.Tags, keeper.MinimumLength);
        }

        if (!SpellsPlainChunks(_crfs[^1].Model))
        {
            return null;
        }

        return new CompiledPipeline
        {
            Stages = [.. _stages],
            Crfs = [.. _crfs],
            Normalizes = _normalizes == true,
            MinimumConfidence = decoder.MinimumConfidence,
            GivesConfidences = withConfidence && keeper is null,
            WholeChunks = whole,
        };
    }

    private bool TryAdd(ITransformer step) => step switch
    {
        CharacterSplittingTransformer splitter => TryAddCharacters(splitter),
        CharacterFeatureTransformer feature => TryAddFeature(feature),
        CrfTransformer crf => TryAddCrf(crf),
        ColumnCopyingTransformer copier => TryAddCopy(copier),

        // It prepares labels, and lets unlabelled text through.
        SpanTaggingTransformer => true,
        _ => false,
    };

    private bool TryAddCharacters(CharacterSplittingTransformer splitter)
    {
        _normalizes ??= splitter.Normalizes;
        return splitter.Columns.Input == ColumnNames.Text
            && splitter.Normalizes == _normalizes
            && TryName(splitter.Columns.Output, new Source(TextBatch.Scalars));
    }

    private bool TryAddFeature(CharacterFeatureTransformer step)
    {
        if (_columns.GetValueOrDefault(step.Columns.Input) is not { Crf: null } input || Fold(input) is not { } folded)
        {
            return false;
        }

        if (step is VariantFoldingTransformer)
        {
            return TryName(step.Columns.Output, folded);
        }

        var stage = Add(new FeatureStage(step.Feature, folded.Column));
        var suffixes = step.Feature.Suffixes;
        for (var index = 0; index < suffixes.Count; index++)
        {
            if (!TryName(step.Columns.Output + suffixes[index], new Source(new BatchColumn(stage, index))))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryAddCrf(CrfTransformer step)
    {
        var index = step.Model.Structure.Index;
        var isPlain = step.Columns is { Clauses: null, FixedLabels: null } && step.Columns.Keys.AreText;
        if (!isPlain || index.Values.RowCount > 0)
        {
            return false;
        }

        var sources = new TokenSource[index.Vocabularies.Length];
        for (var column = 0; column < sources.Length; column++)
        {
            if (FindTokens(index.Source.ColumnNames[column], index.Vocabularies[column]) is not { } source)
            {
                return false;
            }

            sources[column] = source;
        }

        Add(new ScoringStage(_crfs.Count));
        _crfs.Add(new CompiledCrf(step.Model, sources));
        return true;
    }

    /// <summary>The copy that <c>TagWith</c> makes of the tags of the CRF before it.</summary>
    private bool TryAddCopy(ColumnCopyingTransformer copier)
    {
        if (_crfs.Count == 0 || copier.Columns.Count != 1)
        {
            return false;
        }

        var (output, input) = copier.Columns.First();
        var stage = Add(new BestPathStage(_crfs.Count - 1));
        return input == ColumnNames.PredictedLabelKey
            && TryName(output, new Source(new BatchColumn(stage), _crfs[^1].Model));
    }

    private TokenSource? FindTokens(string column, Vocabulary vocabulary)
    {
        if (!_columns.TryGetValue(column, out var source))
        {
            return null;
        }

        var ids = source.Crf is null ? ReadNumbers(vocabulary) : ReadLabels(source.Crf.Structure.Labels, vocabulary);
        return ids is null ? null : new TokenSource(source.Column, ids);
    }

    /// <summary>The text's characters with their variants folded; null for any other column.</summary>
    private Source? Fold(Source characters)
    {
        if (characters.Column == TextBatch.Scalars)
        {
            _foldedScalars ??= new Source(new BatchColumn(Add(new FoldingStage(TextBatch.Scalars))));
            return _foldedScalars;
        }

        return ReferenceEquals(characters, _foldedScalars) ? characters : null;
    }

    /// <summary>False if the name is one that the text or a CRF's outputs have, which would hide one column.</summary>
    private bool TryName(string name, Source source)
    {
        _columns[name] = source;
        return name != ColumnNames.Text && !CrfColumns.IsOutputName(name);
    }

    /// <summary>Adds a stage, and gives its number.</summary>
    private int Add(IStage stage)
    {
        _stages.Add(stage);
        return _stages.Count;
    }

    /// <summary>Where a named column stands in the batch, and the CRF whose labels it holds, if it holds any.</summary>
    private sealed record Source(BatchColumn Column, CrfModel? Crf = null);
}
