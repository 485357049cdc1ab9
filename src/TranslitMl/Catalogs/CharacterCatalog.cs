using Microsoft.ML.Runtime;
using TranslitMl.Features;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Phonology;
using TranslitMl.Text;
using Catalog = Microsoft.ML.TransformsCatalog.TextTransforms;

namespace TranslitMl;

/// <summary>
/// Steps that split text into characters and describe each by itself. Every output is a vector of Int32 with a value
/// per character, and every input after the first step is a column from <see cref="SplitIntoCharacters"/>.
/// </summary>
/// <example>
/// <code>
/// var text = ml.Transforms.Text;
/// var features = text.SplitIntoCharacters("Chars")
///     .Append(text.FoldCharacterVariants("Folded", "Chars"))
///     .Append(text.ClassifySounds("Sound", "Chars"));
/// </code>
/// </example>
public static class CharacterCatalog
{
    /// <summary>The function words of Wang et al. (2014).</summary>
    public static string DefaultFunctionWords => "之乎且矣邪於哉相遂嗟與噫";

    /// <summary>
    /// Words for places, beings and things that tend to follow a name. The first four are the examples of Wang et
    /// al. (2014).
    /// </summary>
    public static string DefaultAppellations => "山海國洲城河池園林村聚邑樹華香天王子佛經鬼龍鳥寺";

    /// <summary>
    /// Splits text into characters: Unicode scalars, each with any variation selectors and invisible format characters
    /// that follow it. A radical, compatibility ideograph or Japanese form gives its usual character.
    /// </summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">Each character's scalar.</param>
    /// <param name="inputColumnName">Text.</param>
    public static FixedEstimator<CharacterSplittingTransformer> SplitIntoCharacters(
        this Catalog catalog, string outputColumnName, string inputColumnName = ColumnNames.Text) =>
        new(new CharacterSplittingTransformer(catalog.Environment(), outputColumnName, inputColumnName));

    /// <summary>
    /// Marks the clauses, for <c>CrfOptions.ClauseColumnName</c>: 0 on punctuation and white space, which separate
    /// them, and above 0 within them.
    /// </summary>
    public static FixedEstimator<CharacterTypeTransformer> SplitIntoClauses(
        this Catalog catalog, string outputColumnName, string inputColumnName) =>
        catalog.ClassifyCharacters(outputColumnName, inputColumnName);

    /// <summary>
    /// The character's type: 0 for punctuation and white space, 1 for Han, 2 for digits, 3 for other letters.
    /// </summary>
    public static FixedEstimator<CharacterTypeTransformer> ClassifyCharacters(
        this Catalog catalog, string outputColumnName, string inputColumnName)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(new CharacterTypeTransformer(catalog.Environment(), columns, new CharacterTypes()));
    }

    /// <summary>1 on each Han character; 0 on punctuation, digits and other letters alike.</summary>
    public static FixedEstimator<HanFlagTransformer> FlagHanCharacters(
        this Catalog catalog, string outputColumnName, string inputColumnName) =>
        new(new HanFlagTransformer(catalog.Environment(), new(outputColumnName, inputColumnName)));

    /// <summary>
    /// One scalar for the traditional, simplified and variant forms of a character, after Unihan, so that a model
    /// serves every edition.
    /// </summary>
    public static FixedEstimator<VariantFoldingTransformer> FoldCharacterVariants(
        this Catalog catalog, string outputColumnName, string inputColumnName)
    {
        var columns = new FeatureColumns(outputColumnName, inputColumnName);
        return new(new VariantFoldingTransformer(catalog.Environment(), columns, new FoldedScalars()));
    }

    /// <summary>
    /// 1 on each character of <paramref name="characters"/>, by default <see cref="DefaultFunctionWords"/>; otherwise
    /// 0.
    /// </summary>
    public static FixedEstimator<CharacterFlagTransformer> FlagFunctionWords(
        this Catalog catalog, string outputColumnName, string inputColumnName, string? characters = null) =>
        Flag(catalog, new(outputColumnName, inputColumnName), characters ?? DefaultFunctionWords);

    /// <summary>
    /// 1 on each character of <paramref name="characters"/>, by default <see cref="DefaultAppellations"/>; otherwise 0.
    /// </summary>
    public static FixedEstimator<CharacterFlagTransformer> FlagAppellations(
        this Catalog catalog, string outputColumnName, string inputColumnName, string? characters = null) =>
        Flag(catalog, new(outputColumnName, inputColumnName), characters ?? DefaultAppellations);

    /// <summary>
    /// A number for the character's Middle Chinese sound, from <paramref name="readings"/> or the built-in Guangyun; 0
    /// if it has none.
    /// </summary>
    public static FixedEstimator<SoundClassTransformer> ClassifySounds(
        this Catalog catalog,
        string outputColumnName,
        string inputColumnName,
        SoundClass part = SoundClass.Syllable,
        MiddleChinese? readings = null)
    {
        return new FeatureColumns(outputColumnName, inputColumnName).Defer(catalog.Environment(), Build);

        SoundClassTransformer Build(IHostEnvironment environment, FeatureColumns columns) =>
            new(environment, columns, SoundClasses.Table(readings ?? MiddleChinese.Default, part));
    }

    private static FixedEstimator<CharacterFlagTransformer> Flag(
        Catalog catalog, FeatureColumns columns, string characters)
    {
        var flags = CharacterTable.From(CharacterVariants.FoldNormalized(characters), _ => 1);
        return new(new CharacterFlagTransformer(catalog.Environment(), columns, flags));
    }
}
