using Microsoft.ML;
using TranslitMl.Data;
using TranslitMl.Interop;

namespace TranslitMl.Recipes.SelfTraining;

/// <summary>A teacher that knows all the labels, and for each fold one that lacks the fold's.</summary>
internal sealed record Teachers(ITransformer OfAll, IReadOnlyList<ITransformer> WithoutFold)
{
    private const int FoldCount = 5;

    /// <summary>
    /// Cuts rows into folds by work, or by row if there are too few works. A single row has no folds.
    /// </summary>
    public static List<(RowTable Training, RowTable HeldOut)> Split(IDataView data)
    {
        var rows = RowTable.From(data);
        var hasWorks = rows.Schema.GetColumnOrNull(ColumnNames.Work) is not null
            && Folds.GroupRows(rows, ColumnNames.Work).Count >= FoldCount;
        var group = hasWorks ? ColumnNames.Work : null;
        return rows.Count < 2 ? [] : [.. Folds.Split(rows, Math.Min(FoldCount, rows.Count), group)];
    }

    /// <summary>The features are cross-fitted once, and every teacher's CRF learns from that one table.</summary>
    /// <param name="ml">The context.</param>
    /// <param name="recipe">What a teacher is.</param>
    /// <param name="features">The fitted steps up to the recipe's <see cref="TeacherRecipe.FromLabels"/>.</param>
    /// <param name="data">The labelled rows.</param>
    public static Teachers Fit(MLContext ml, TeacherRecipe recipe, ITransformer features, IDataView data)
    {
        var rows = RowTable.From(features.Transform(data));
        var folds = Split(rows);
        var fromAll = recipe.FromLabels.Fit(rows);
        var fromOthers = folds.ConvertAll(fold => recipe.FromLabels.Fit(fold.Training));
        var heldOut = folds.Zip(fromOthers, (fold, known) => RowTable.From(known.Transform(fold.HeldOut))).ToList();
        var schema = fromAll.GetOutputSchema(rows.Schema);
        var table = folds.Count == 0 ? fromAll.Transform(rows) : RowTable.Join(schema, heldOut);
        var ofAll = recipe.Crf.Fit(table);
        var spans = ml.Transforms.Text.MapTagsToSpans(TeacherRecipe.LeastMinedConfidence).Fit(ofAll.Transform(table));

        ITransformer TeachWithout(ITransformer known, int fold)
        {
            var others = RowTable.Join(schema, heldOut.Where((_, other) => other != fold));
            return Chains.Of([features, known, recipe.Crf.Fit(others), spans]);
        }

        return new Teachers(Chains.Of([features, fromAll, ofAll, spans]), [.. fromOthers.Select(TeachWithout)]);
    }
}
