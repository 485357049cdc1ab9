// Trains the shipped extractor. Then run ship-segmenter.cs, whose model holds this one.
// It also writes the model that the docs measure, which lacks the glossary, into artifacts/.
//   dotnet run -c Release pipelines/ship-extractor.cs
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:property PublishAot=false
using Microsoft.ML;
using TranslitMl;
using TranslitMl.Datasets;

var data = Corpora.OrExit("extraction", "more-labels", "cbeta", "dictionaries", "origins");
var ml = new MLContext();
var sources = new ExtractorData(data);
var (shipped, measured) = sources.Train(ml, ExtractorData.ReadGlossary("datasets/glossary"));

var schema = ml.Data.LoadLabelledText(sources.Labels()).Schema;
ModelFile.Save(ml, shipped, schema, "src/TranslitMl.Models/Zips/extractor.zip");
Directory.CreateDirectory("artifacts");
ModelFile.Save(ml, measured, schema, "artifacts/extractor-no-glossary.zip");
