using Microsoft.ML;

namespace TranslitMl.Reordering.Tests;

/// <summary>Short ways to make trees and run the steps.</summary>
internal static class Trees
{
    public static MLContext Ml { get; } = new();

    public static IEstimator<ITransformer> FromUniversal =>
        Ml.Transforms.ConvertToChineseTreebank().Append(Ml.Transforms.ReorderForJapanese());

    public static string SamplePath(string name) => Repository.File($"datasets/reordering/{name}");

    public static IDataView Sample(string name) => Ml.Data.LoadTrees(SamplePath(name));

    public static Sentence Example(string id) => Sample("examples.conllu").Rows<Sentence>().Single(row => row.Id == id);

    /// <summary>A sentence from words written as <c>吃/VV/0</c>.</summary>
    public static Sentence Parse(string text)
    {
        var words = text.Split(' ').Select(word => word.Split('/')).ToList();
        return new Sentence
        {
            Id = "s",
            Words = [.. words.Select(parts => parts[0])],
            Tags = [.. words.Select(parts => parts[1])],
            Heads = [.. words.Select(parts => int.Parse(parts[2], provider: null))],
        };
    }

    public static IDataView View(params Sentence[] sentences) => Ml.Data.LoadFromEnumerable(sentences);

    public static List<T> Rows<T>(this IDataView data)
        where T : class, new() => [.. Ml.Data.CreateEnumerable<T>(data, reuseRowObject: false)];

    public static IDataView Through(this IDataView data, IEstimator<ITransformer> steps) =>
        steps.Fit(data).Transform(data);

    public static ReorderedSentence Reorder(Sentence sentence, IEstimator<ITransformer> steps = null)
    {
        var model = (steps ?? Ml.Transforms.ReorderForJapanese()).Fit(View());
        return Ml.Model.CreatePredictionEngine<Sentence, ReorderedSentence>(model).Predict(sentence);
    }

    public static string Text(this ReorderedSentence sentence) => string.Join(' ', sentence.ReorderedWords);
}
