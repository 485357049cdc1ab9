using System.Text;
using Microsoft.ML;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Text;
using Xunit.Abstractions;

namespace TranslitMl.Tests;

public class NormalizedTextTests(ITestOutputHelper log)
{
    private const int FirstRadical = 0x2F00;
    private const int RadicalCount = 214;

    private readonly MLContext _ml = new();

    [LabelsTheory]
    [InlineData("radicals")]
    [InlineData("Japanese forms")]
    public void Other_forms_of_the_dev_text_score_as_the_clean_one(string kind)
    {
        var forms = kind == "radicals" ? Radicals() : JapaneseForms();
        var clean = LabelledText.ReadMarked(Repository.Fetched("extraction/canon-dev.tsv"));
        var changed = clean.Select(row =>
            row with { Text = string.Concat(row.Text.Select(unit => forms[unit].FirstOrDefault(unit))) }).ToList();

        var expected = F1(clean);
        var actual = F1(changed);

        log.WriteLine($"{kind}: F {actual:F4}, clean {expected:F4}");
        changed.Zip(clean).Count(pair => pair.First.Text != pair.Second.Text).ShouldBeGreaterThan(clean.Count / 3);
        actual.ShouldBe(expected, 0.005);
    }

    [Fact]
    public void A_zip_of_format_1_still_sees_the_text_as_it_is()
    {
        var released = new TransliterationExtractor(
            ModelFile.Load(_ml, Repository.File("tests/TranslitMl.Tests/Released/1/best-extractor.zip")));
        using var zip = new MemoryStream();
        _ml.Model.Save(released.Model, null, zip);

        foreach (var extractor in new[] { released, new TransliterationExtractor(_ml.Model.Load(zip, out _)) })
        {
            extractor.Extract("佛告諸比丘。").Single().Term.ShouldBe("比丘");
            extractor.Extract("佛告諸比\u200B丘。").ShouldNotContain(found => found.Term == "比\u200B丘");
        }
    }

    private static ILookup<char, char> Radicals() => Enumerable.Range(FirstRadical, RadicalCount)
        .Select(radical => (char)radical)
        .ToLookup(radical => radical.ToString().Normalize(NormalizationForm.FormKC)[0]);

    private static ILookup<char, char> JapaneseForms() => Enumerable.Range('一', '鿿' - '一')
        .Select(form => (Form: (char)form, Usual: Normalization.Apply([(char)form])[0]))
        .Where(pair => pair.Form != pair.Usual)
        .ToLookup(pair => pair.Usual, pair => pair.Form);

    private double F1(IEnumerable<LabelledText> rows) =>
        _ml.SequenceTagging().Evaluate(
            Pretrained.Extractor().Model.Transform(_ml.Data.LoadLabelledText(rows))).Occurrences.F1;
}
