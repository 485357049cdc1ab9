// The segmentation paper's tenfold comparison over train + dev, with our best pipeline; its error table; and the corpus's inconsistencies.
//   dotnet run pipelines/segmentation-paper.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Corpus;
using TranslitMl.Evaluation;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Recipes;

const string Data = "../shared/data";
var ml = new MLContext();
var canon = TextCorpus.Load($"{Data}/canon/translations.tsv.gz", $"{Data}/canon/histories.tsv.gz");
string[] lists = ["ding-fubao", "soothill-hodous", "nti-reader", "dila-persons"];
IReadOnlyCollection<string>[] dictionaries = [.. lists.Select(name => WordList.Read($"{Data}/dictionaries/{name}.txt"))];
var data = ml.Data.LoadSegmentedText($"{Data}/segmentation/train.tsv", $"{Data}/segmentation/dev.tsv");

CrossValidationResults<SegmentationMetrics> Tenfold(string name, IEstimator<ITransformer> pipeline)
{
    var folds = ml.SequenceTagging().CrossValidateSegmentation(data, pipeline, numberOfFolds: 10);
    Console.WriteLine($"{name}\n{folds}\n");
    return folds;
}

Tenfold("nVBE", ml.Transforms.Text.SegmentByBranchingEntropy(canon));
Tenfold("Forward maximum match", ml.Transforms.Text.SegmentByMaximumMatch(dictionaries.SelectMany(words => words)));
var paper = Tenfold("The paper's CRF", SegmentationRecipes.Paper(ml, dictionaries));
Tenfold("Our best", SegmentationRecipes.Best(ml, Pretrained.Extractor().Model, new RecipeOptions { Corpus = canon }));

Console.WriteLine($"The paper's CRF: most frequent wrong words\n{SegmentationErrors.MostFrequent(paper.Folds.Select(fold => fold.ScoredRows)).ToText()}\n");
var inconsistent = SegmentationErrors.Inconsistencies(data);
Console.WriteLine($"The first of {inconsistent.Rows.Count} strings that the corpus cuts inconsistently\n{inconsistent.Head(20).ToText()}");
