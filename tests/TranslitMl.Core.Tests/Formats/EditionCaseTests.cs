using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

/// <summary>The files of tests/Cases/editions.</summary>
public class EditionCaseTests
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Repository.File("tests/Cases/editions")).Select(Path.GetFileName).Order()];

    [Theory]
    [InlineData("sat.txt", "如是我聞。一時佛住舍衞國。爾時世尊告諸比丘及舍利弗。")]
    [InlineData("cbeta-download.txt", "佛在摩竭陀國，告舍利弗：唵怛他蘖多。|(引)")]
    [InlineData("sound-gloss.xml", "摩賀囉惹野　怛囉夜耶|(引)|(二合)")]
    [InlineData("lb-old.xml", "佛告舍利弗。")]
    [InlineData("tt-two-line.xml", "娑婆訶")]
    [InlineData("tt-gloss.xml", "頂　始囉|尿　母怛羅")]
    [InlineData("authorial.xml", "《俱舍論記》|(（舍利弗說）)")]
    [InlineData("bm-inline.txt", "世尊告諸比丘。|比丘尼問舍利弗。|婆羅門問須菩提。")]
    [InlineData("bm-variant.txt", "比丘尼在毗舍離。")]
    [InlineData("bm-nested.txt", "佛告舍利弗。")]
    [InlineData("bm-letters.txt", "比如說英文，Ａ、Ｂ這一類字母。|親自來此供養。")]
    [InlineData("kanripo-lastpb.txt", "佛告舍利弗。")]
    [InlineData("kanripo-indent.txt", "弟子往見婆羅門而問之")]
    [InlineData("kanripo-note.txt", "弟子問之答曰善|(此人即是舍利弗之兄也)")]
    [InlineData("kanripo-list.txt", "攝摩騰一|竺法蘭二")]
    [InlineData("wikisource.txt", "佛告舍利弗，在摩竭陀國，與比丘俱。")]
    public void A_case_gives_its_text(string name, string text)
    {
        new Reading(Reading.CaseText(name)).ShouldBeQuietly(text);
        new Reading(Reading.CaseText(name).ReplaceLineEndings("\r\n")).ShouldBeQuietly(text);
    }

    [Fact]
    public void Pasted_text_loses_its_marks_with_a_warning()
    {
        var reading = new Reading(Reading.CaseText("cbeta-paste.txt"));

        reading.Text.ShouldBe("佛告舍利弗及摩睺羅伽。");
        reading.Warnings.ShouldHaveSingleItem().ShouldStartWith("f:1: read as text copied from CBETA");
    }

    [Theory]
    [InlineData("sat.txt", "舍衞", "T02n0099_p0001a06")]
    [InlineData("sat.txt", "比丘", "T02n0099_p0001a07")]
    [InlineData("sat.txt", "舍利弗", "T02n0099_p0001a08")]
    [InlineData("lb-old.xml", "舍利弗", "Y01n0001_p0002a02")]
    [InlineData("tt-two-line.xml", "娑婆訶", "T18n0859_p0180a24")]
    [InlineData("tt-gloss.xml", "母怛羅", "T54n2135_p1223b18")]
    [InlineData("kanripo-lastpb.txt", "舍利弗", "T19n0945_p0105b23")]
    public void A_case_gives_its_lines(string name, string term, string location) =>
        new Reading(Reading.CaseText(name)).Locate(term).ShouldBe(location);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_damaged_case_gives_sound_passages(string name) =>
        Mutations.OfText(Reading.CaseText(name), 60).ShouldBeReadOrRefused(ShouldBeSound);

    [Fact]
    public void Damaged_wiki_text_gives_sound_passages() =>
        Mutations.OfText(WikiTextTests.Page, 300).ShouldBeReadOrRefused(ShouldBeSound);

    private static void ShouldBeSound(byte[] mutant)
    {
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
        var options = new ReadingOptions { OnWarning = warning => warning.Cause.ShouldNotContain('\n') };
        foreach (var passage in Passages.Read(new MemoryStream(mutant), "mutant", options))
        {
            passage.Text.IndexOfAny(['\n', '\r']).ShouldBe(-1);
            Should.NotThrow(() => strict.GetBytes(passage.Text));
            passage.GetLocation(passage.Text.Length - 1).ShouldNotBeEmpty();
            if (passage.NoteAnchor is { } anchor)
            {
                anchor.Index.ShouldBeInRange(0, anchor.Paragraph.Text.Length);
                anchor.Offset.ShouldBeLessThan(passage.Offset);
            }
        }
    }
}
