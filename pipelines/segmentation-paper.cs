// The tenfold comparison of Wang (2020) over train + dev, with our best pipeline; that paper's table of errors; and
// the corpus's inconsistencies. The benchmarks' `segmenters` suite runs jieba and CRF++.
//   dotnet run pipelines/segmentation-paper.cs
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Evaluation;
using TranslitMl.Models;
using TranslitMl.Recipes;

const int InconsistenciesShown = 20;

var data = Corpora.OrSamples("segmentation", "canon", "dictionaries");
var ml = new MLContext();
var dictionaries = data.SegmentationDictionaries();
var rows = data.Segmentation(ml, "train", "dev");

// nVBE is the normalised variation of branching entropy, which needs no labels.
Tenfold("nVBE", ml.Transforms.Text.SegmentByBranchingEntropy(data.Canon()));
Tenfold("Forward maximum match", ml.Transforms.Text.SegmentByMaximumMatch(dictionaries.SelectMany(words => words)));
var paper = Tenfold("The paper's CRF", SegmentationRecipes.Paper(ml, dictionaries));
Tenfold("Our best", SegmentationRecipes.Best(ml, Pretrained.Extractor().Model, new() { Corpus = data.Canon() }));

var wrongWords = SegmentationErrors.MostFrequent(paper.Folds.Select(fold => fold.ScoredRows));
Console.WriteLine($"The paper's CRF: most frequent wrong words\n{wrongWords.ToText()}\n");

var inconsistent = SegmentationErrors.Inconsistencies(rows);
var count = (int)inconsistent.Rows.Count;
Console.WriteLine($"The corpus cuts {count} strings inconsistently.");
if (count > 0)
{
    Console.WriteLine(inconsistent.Head(Math.Min(InconsistenciesShown, count)).ToText());
}

CrossValidationResults<SegmentationMetrics> Tenfold(string name, IEstimator<ITransformer> pipeline)
{
    var folds = ml.SequenceTagging().CrossValidateSegmentation(rows, pipeline, numberOfFolds: 10);
    Console.WriteLine($"{name}\n{folds}\n");
    return folds;
}
