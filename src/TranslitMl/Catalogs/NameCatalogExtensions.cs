using Microsoft.Data.Analysis;
using Microsoft.ML;
using TranslitMl.Names;

namespace TranslitMl;

/// <summary>The way to the name catalog, and its loader.</summary>
public static class NameCatalogExtensions
{
    /// <summary>Trainers, steps, evaluators and cross-validation for converting names.</summary>
    public static NameCatalog Names(this MLContext ml)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return new NameCatalog(ml);
    }

    /// <summary>
    /// Rows with <c>Name</c> and <c>References</c>, from a table or NEWS XML that <see cref="NameFiles.Read"/> reads.
    /// </summary>
    public static IDataView LoadNames(this DataOperationsCatalog catalog, string path, NameDirection direction)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return catalog.LoadFromEnumerable(NameFiles.Read(path, direction));
    }

    /// <summary>
    /// A flat frame with a row for each candidate, which saves as CSV: <c>Row</c> (the name's, from 0), <c>Name</c>,
    /// <c>Rank</c> (from 1), <c>Candidate</c>, <c>Score</c> and <c>Problem</c>; <c>IsReference</c> where the rows have
    /// <c>References</c>; <c>Basis</c> and <c>Confidence</c> where they have those. A name with no answer keeps one
    /// row.
    /// </summary>
    /// <param name="scored">Rows that a name model has transformed.</param>
    /// <param name="withAlignments">Adds the column <c>Alignment</c>, which takes time to work out.</param>
    /// <example>
    /// <code>
    /// model.Transform(names).ToNameDataFrame().SaveAsCsv("answers.csv");
    /// </code>
    /// </example>
    public static DataFrame ToNameDataFrame(this IDataView scored, bool withAlignments = false) =>
        NameFrame.Of(scored, withAlignments);
}
