using Microsoft.ML;
using TranslitMl.Corpus;
using TranslitMl.Crf;
using TranslitMl.Phonology;
using TranslitMl.Trainers;

namespace TranslitMl.Recipes;

/// <summary>Which language models of the term list the extraction paper's pipeline uses.</summary>
[Flags]
public enum LanguageModels
{
    /// <summary>Bigrams of characters.</summary>
    Characters = 1,

    /// <summary>Bigrams of Middle Chinese syllables.</summary>
    Pronunciation = 2,
}

/// <summary>Ready pipelines from <c>Text</c> and its labelled spans to predicted transliterations.</summary>
public static class ExtractionRecipes
{
    /// <summary>The pipeline of Wang, Chang, Tsai and Hsiang: a B/I/O CRF over clauses, with their features.</summary>
    /// <param name="ml">The context.</param>
    /// <param name="transliterations">The list of known terms.</param>
    /// <param name="canon">The text in which characters are counted.</param>
    /// <param name="languageModels">The rows of their Table 1.</param>
    /// <param name="readings">For the pronunciation model; by default the built-in Guangyun.</param>
    public static IEstimator<ITransformer> Paper(
        MLContext ml, IReadOnlyCollection<string> transliterations, TextCorpus canon, LanguageModels languageModels = LanguageModels.Characters, MiddleChinese? readings = null)
    {
        ArgumentNullException.ThrowIfNull(ml);
        var text = ml.Transforms.Text;
        List<string> columns = ["Chars", "Prob", "Function", "Appellation"];
        IEstimator<ITransformer> features = text.SplitIntoCharacters("Chars")
            .Append(text.SplitIntoClauses("Clauses", "Chars"))
            .Append(text.ScoreTransliterationProbability("Prob", "Chars", transliterations, canon))
            .Append(text.FlagFunctionWords("Function", "Chars"))
            .Append(text.FlagAppellations("Appellation", "Chars"));
        if (languageModels.HasFlag(LanguageModels.Characters))
        {
            features = features.Append(text.ScoreCharacterBigrams("CharacterModel", "Chars", transliterations));
            columns.Add("CharacterModel");
        }

        if (languageModels.HasFlag(LanguageModels.Pronunciation))
        {
            features = features.Append(text.ScorePronunciationBigrams("SoundModel", "Chars", transliterations, readings));
            columns.Add("SoundModel");
        }

        return features
            .Append(text.MapSpansToTags(scheme: TaggingScheme.Bio))
            .Append(ml.SequenceTagging().Trainers.Crf(ColumnNames.Label, columns, new CrfOptions { Scheme = TaggingScheme.Bio, ClauseColumnName = "Clauses" }))
            .Append(text.MapTagsToSpans());
    }
}
