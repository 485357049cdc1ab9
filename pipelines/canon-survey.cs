// Surveys the canon into an SQLite file, and asks it how Magadha was spelled, and when.
//   dotnet run pipelines/canon-survey.cs [-- canon.db]
#:project ../src/TranslitMl.Datasets/TranslitMl.Datasets.csproj
#:project ../src/TranslitMl.Survey/TranslitMl.Survey.csproj
#:property PublishAot=false
using TranslitMl;
using TranslitMl.Datasets;
using TranslitMl.Survey;

var data = Corpora.OrSamples("canon");
var path = args.FirstOrDefault("artifacts/canon.db");
Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);

var options = new SurveyOptions { Catalogs = [data.PathOf("canon/catalog.tsv")] };
var built = SurveyBuilder.Build(data.CanonFiles, path, options);
Console.WriteLine($"{path} has {built.Occurrences:N0} occurrences of {built.Terms:N0} terms in {built.Works:N0} works");

using var survey = CanonSurvey.Open(path);
Console.WriteLine(survey.FindSpellings("magadha").ToDataFrame().ToText());
Console.WriteLine(survey.FindSounds("ga").Take(10).ToDataFrame().ToText());
