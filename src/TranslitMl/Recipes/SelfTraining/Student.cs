using Microsoft.ML;
using TranslitMl.Crf;
using TranslitMl.Data;
using TranslitMl.Features;
using TranslitMl.Formats;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Spans;
using TranslitMl.Trainers;
using static TranslitMl.Recipes.RecipeSteps;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>
/// A quick CRF that learns from the labels how far to trust what the teachers found. It sees each row with what a
/// teacher found that lacked the row's work.
/// </summary>
internal sealed class Student(MLContext ml, RecipeOptions options)
{
    private const string Mined = "Mined";

    // The best path must put some cut into an unclear list of names, and most of its unlikely spans are wrong.
    private const float LikelierThanNot = 0.5f;

    // Every name in a training row was mined, but text from outside the corpus has names that were not. So the student
    // sees its unpunctuated copies without the terms and pairs that are rarer than this.
    private const int RarestInCopies = 4;

    // The penalty that suits the canon's labels would leave a student with a few hundred terms unable to learn any.
    private const float HighestPenalty = 30;
    private const float TermsForEachUnitOfPenalty = 200;

    // The mined pairs make clusters and pairs of characters redundant.
    // No template reads two tokens, so the model hashes nothing.
    private static readonly FeatureTemplates Templates = new FeatureTemplates()
        .Unigrams(Chars, -2, 2).Unigrams(RecipeSteps.Type, -1, 1)
        .Unigrams("MinedBegin", 0, 1).Unigrams("MinedInside").Unigrams("MinedEnd", -1, 0)
        .Unigrams("MinedPair", -1, 2).Unigrams("MinedSpread", -2, 2).Transitions();

    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => Characters(ml, options, hanOrNot: true)
        .Append(ml.Transforms.Text.LearnLabelledSpans(Mined, Chars))
        .Append(Trainer(labelledTerms: 0))
        .Append(ml.Transforms.Text.MapTagsToSpans(LikelierThanNot))
        .GetOutputSchema(inputSchema);

    public ITransformer Fit(IDataView input, MinedKnowledge knowledge, bool withGlossary)
    {
        var first = Characters(ml, options, hanOrNot: true).Fit(input);

        IEnumerable<IDataView> WithFeatures(IDataView rows, int? fold)
        {
            var sentences = LabelledRows.Read(rows);
            var counts = knowledge.Count(fold, withGlossary);
            yield return Describe(sentences, SpanGrader.Grade(counts, minimumCount: 1));
            yield return Describe(SpanCatalog.Unpunctuate(sentences), SpanGrader.Grade(counts, RarestInCopies));
        }

        IDataView Describe(IEnumerable<LabelledText> sentences, SpanKnowledge mined) =>
            Apply(mined).Transform(first.Transform(ml.Data.LoadLabelledText(sentences)));

        var ofAll = SpanGrader.Grade(knowledge.Count(fold: null, withGlossary), minimumCount: 1);
        var folds = Teachers.Split(input);
        var parts = folds.Count == 0
            ? WithFeatures(input, fold: null)
            : folds.SelectMany((fold, number) => WithFeatures(fold.HeldOut, number));
        var table = RowTable.Join(Describe([], ofAll).Schema, parts);
        var crf = Trainer(LabelledRows.Read(input).Sum(sentence => sentence.Ranges.Count)).Fit(table);
        var spans = ml.Transforms.Text.MapTagsToSpans(LikelierThanNot).Fit(crf.Transform(table));
        return Chains.Of([first, Apply(ofAll), crf, spans]);
    }

    private CrfTrainer Trainer(int labelledTerms)
    {
        var penalty = Math.Clamp(labelledTerms / TermsForEachUnitOfPenalty, 1, HighestPenalty);
        var settings = options.ToCrfOptions(penalty) with { MinimumFeatureCount = 5 };
        return ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, Templates.OwnFeatures(options), settings);
    }

    private SpanKnowledgeTransformer Apply(SpanKnowledge knowledge) =>
        new(ml.Transforms.Text.Environment(), new FeatureColumns(Mined, Chars), knowledge);
}
