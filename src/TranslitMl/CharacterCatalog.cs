using Microsoft.ML;
using TranslitMl.Features;
using TranslitMl.Interop;

namespace TranslitMl;

/// <summary>Steps that turn text into characters and clauses.</summary>
public static class CharacterCatalog
{
    /// <summary>Splits text into characters: Unicode scalars, each with any variation selector that follows it.</summary>
    /// <param name="catalog">The text catalog.</param>
    /// <param name="outputColumnName">A vector of Int32: each character's scalar.</param>
    /// <param name="inputColumnName">Text.</param>
    public static FixedEstimator<CharacterSplittingTransformer> SplitIntoCharacters(
        this TransformsCatalog.TextTransforms catalog, string outputColumnName, string inputColumnName = "Text") =>
        new(new CharacterSplittingTransformer(catalog.Environment(), outputColumnName, inputColumnName));
}
