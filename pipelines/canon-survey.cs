// Surveys the canon: every transliteration, its group, its likely original, and its counts by work, translator and dynasty.
//   dotnet run pipelines/canon-survey.cs [-- survey.tsv [WORD_LIST]]
// With a list of Sanskrit or Pali words, originals are chosen from it; without one, they are generated.
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using Microsoft.Data.Analysis;
using TranslitMl;
using TranslitMl.Formats;
using TranslitMl.Models;

const string Canon = "../shared/data/canon";
var output = args.FirstOrDefault("artifacts/canon-survey.tsv");

// A byline such as "彌勒菩薩說 唐 玄奘譯" ends with whoever made the Chinese text.
var catalog = File.ReadLines($"{Canon}/catalog.tsv").Skip(1).Select(line => line.Split('\t'))
    .ToDictionary(cells => cells[0], cells => (Translator: Known(cells[3].Split(' ')[^1]), Dynasty: Known(cells[4])));

var extractor = Pretrained.Extractor();
var counts = Directory.GetFiles(Canon, "*.tsv.gz").Order().SelectMany(path => Passages.Read(path)).AsParallel()
    .SelectMany(passage => extractor.Extract(passage.Text).Select(found => (found.Term, Work: WorkOf(passage.Location))))
    .CountBy(use => use)
    .ToLookup(use => use.Key.Term, use => (use.Key.Work, Count: use.Value));

var groups = Pretrained.SpellingGrouper().Group(counts.Select(term => new TermCount(term.Key, term.Sum(use => use.Count))));
var indic = Pretrained.ToIndic(top: 1, args is [_, var list] ? WordList.Read(list) : null);
var originals = counts.AsParallel().ToDictionary(term => term.Key, term => indic.Convert(term.Key).Candidates is [var best] ? best.Text : "");

var rows = groups.SelectMany((group, index) => group.Spellings.Select(spelling => (Group: index + 1, spelling.Term, spelling.Count))).ToList();
var survey = new DataFrame(
    new Int32DataFrameColumn("group", rows.Select(row => row.Group)),
    new StringDataFrameColumn("term", rows.Select(row => row.Term)),
    new StringDataFrameColumn("original", rows.Select(row => originals[row.Term])),
    new Int64DataFrameColumn("count", rows.Select(row => row.Count)),
    CountsBy("dynasty", work => catalog[work].Dynasty),
    CountsBy("translator", work => catalog[work].Translator),
    CountsBy("work", work => work));

Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
File.WriteAllLines(output, [string.Join('\t', survey.Columns.Select(column => column.Name)), .. survey.Rows.Select(row => string.Join('\t', row))]);
Console.WriteLine(new DataFrame(survey.Columns.Take(4)).Head(Math.Min(30, rows.Count)).ToText());
Console.WriteLine($"{rows.Sum(row => row.Count):N0} occurrences of {rows.Count:N0} terms in {groups.Count:N0} groups, written to {output}");

// A cell such as "唐:120; 後秦:31", the largest first.
StringDataFrameColumn CountsBy(string name, Func<string, string> keyOfWork) => new(name, rows.Select(row => string.Join("; ", counts[row.Term]
    .AggregateBy(use => keyOfWork(use.Work), 0, (total, use) => total + use.Count)
    .OrderByDescending(total => total.Value).ThenBy(total => total.Key, StringComparer.Ordinal)
    .Select(total => $"{total.Key}:{total.Value}"))));

// The location T02n0099_p0297b19 is in the work T0099.
static string WorkOf(string location) => "T" + location[(location.IndexOf('n', StringComparison.Ordinal) + 1)..location.LastIndexOf('p')].TrimEnd('_');

static string Known(string cell) => cell.Length > 0 ? cell : "unknown";
