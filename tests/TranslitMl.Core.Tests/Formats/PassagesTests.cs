using System.Text;
using CsCheck;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Core.Tests.Formats;

public class PassagesTests
{
    [Theory]
    [InlineData("Text", "2", "2", "3")]
    [InlineData("Tei", "T02n0099_p0900a28", "T02n0099_p0900a29", "T02n0099_p0900b02")]
    [InlineData("Bm", "T02n0099_p0900a28", "T02n0099_p0900a29", "T02n0099_p0900b02")]
    [InlineData("LineHeads", "T02n0099_p0900a28", "T02n0099_p0900a29", "T02n0099_p0900b02")]
    [InlineData("Kanripo", "T02n0099_p0900a03", "T02n0099_p0900a04", "T02n0099_p0900b02")]
    [InlineData("Paragraphs", "T02n0099_p0900a28", "T02n0099_p0900a28", "T02n0099_p0900b02")]
    [InlineData("Table", "T02n0099_p0900a28", "T02n0099_p0900a28", "T02n0099_p0900b02")]
    public void Every_format_gives_the_same_text_with_its_lines(string format, params string[] locations)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", format == "Text" ? "\r" : " \n" })
        {
            var passages = Read(Editions.All[format].ReplaceLineEndings(lineEnd));

            TextOf(passages).ShouldBe(Editions.Text);
            new[] { "舍利弗", "須菩提", "目犍連" }.Select(term => Locate(passages, term)).ShouldBe(locations);
            passages.Select(passage => passage.Offset).ShouldBe([0, 6, 23, 37]);
        }
    }

    [Theory]
    [InlineData("<p>長老\n    <name>阿難</name>\n    問</p>", "長老阿難問\n")]
    [InlineData("<p>卷3 1品 thus\nheard Sā<lb break='no'/>ri</p>", "卷3 1品 thus heard Sāri\n")]
    [InlineData("<l>諸行<caesura/>無常</l><l>是<gap/>法</l>", "諸行　無常\n是□法\n")]
    [InlineData("<p>多<note place='inline'>二合</note>羅<note place='inline'>一</note>娑婆</p>", "多羅　娑婆\n二合\n一\n")]
    [InlineData("<p>阿<note>an editor's</note>難<![CDATA[<問>]]></p>", "阿難<問>\n")]
    [InlineData("<p><app><rdg>甲</rdg><rdg>乙</rdg></app><subst><del>丙</del><add>丁</add></subst></p>", "甲丁\n")]
    [InlineData("<p><g ref='#CB00069'>㗚</g><g ref='#CB00070'/><g ref='#x'/></p>", "㗚\U000F0046〓\n")]
    public void TEI_gives_its_main_reading(string body, string text) => TextOf(Read(Tei(body))).ShouldBe(text);

    [Fact]
    public void TEI_without_printed_lines_gives_the_lines_of_the_file() =>
        Locate(Read("\n" + Tei("<p>長老\n問\n阿難</p>")), "阿難").ShouldBe("4");

    [Theory]
    [InlineData(
        "<?xml version='1.0'?>\n<!DOCTYPE TEI [<!ENTITY a SYSTEM 'other.txt'>]><TEI>&a;</TEI>", "a DTD is not read")]
    [InlineData("<TEI><text><body>\n<p>善</body>", "text:2: the XML is not well formed")]
    [InlineData("<?xml version='1.0'?><book><body>善</body></book>", "not TEI")]
    public void Bad_XML_is_refused_with_its_cause(string xml, string cause) =>
        Should.Throw<InputException>(() => Read(xml)).Message.ShouldContain(cause);

    [Fact]
    public void XML_past_the_depth_limit_is_refused() =>
        Should.Throw<InputException>(() => Read(Tei(string.Concat(Enumerable.Repeat("<hi>", 100_000))))).Message
            .ShouldContain("deeper than the limit");

    [Fact]
    public void A_tag_has_a_limit_that_text_has_not()
    {
        var padding = new string(' ', 2 * Limits.XmlMarkupLength);

        Should.Throw<InputException>(() => Read(Tei($"<p{padding}/>"))).Message
            .ShouldContain("a tag, comment or CDATA section is longer than the limit");
        TextOf(Read(Tei($"<note>甲{padding}</note>乙{padding}"))).ShouldBe("乙\n");
    }

    [Fact]
    public void A_quoted_cell_may_hold_many_lines() =>
        TextOf(Read("id,text\n1,\"甲\n乙\n丙\n丁\n戊\"\n")).ShouldBe("甲\n乙\n丙\n丁\n戊\n");

    [Fact]
    public void Rare_characters_are_looked_up_in_a_table_if_there_is_one()
    {
        const string Line = "T02n0099_p0900a01_##阿[口*栗]&CB00002;[木*(無-灬)]";
        var table =
            RareCharacters.Load(TextInput.FromString("id\tuni_char\tcomposition\nCB00001\t㗚\t[口*栗]\nCB00002\t𤙖\t\n"));

        TextOf(Read(Line)).ShouldBe("阿㗚\U000F0002〓\n");
        TextOf(Read(Line, new ReadingOptions { RareCharacters = table })).ShouldBe("阿㗚𤙖〓\n");
    }

    [Fact]
    public void Joined_lines_run_on_to_the_end_of_a_sentence_or_a_blank_line()
    {
        var passages = Read("\n長老問阿\n難。\n卷3\n1品\n\n迦\n葉", new ReadingOptions { JoinLines = true });

        TextOf(passages).ShouldBe("\n長老問阿難。\n卷3 1品\n\n迦葉\n");
        (Locate(passages, "阿難"), Locate(passages, "難"), Locate(passages, "迦葉")).ShouldBe(("2", "3", "7"));
    }

    [Theory]
    [InlineData("曰<script>善</script>\n# 一\n[阿難](注)\t,;\n")]
    [InlineData("a,b\n1,2\n")]
    public void Plain_text_is_left_as_it_is(string text) => TextOf(Read(text)).ShouldBe(text);

    [Fact]
    public void The_parts_of_a_long_passage_keep_its_text_offsets_and_lines() =>
        Gen.OneOfConst("佛", "𤙖", "葛\U000E0100", "。", "，", "問\n").Array[1, 80].Check(characters =>
        {
            foreach (var passage in Read(string.Concat(characters), new ReadingOptions { JoinLines = true }))
            {
                var index = 0;
                foreach (var part in passage.Cut(length: 4, longest: 12))
                {
                    part.Text[0].ShouldNotBeOneOf('\uDE56', '\uDB40', '\uDD00');
                    passage.Text[index..].ShouldStartWith(part.Text);
                    part.Offset.ShouldBe(passage.Offset + passage.Text[..index].EnumerateRunes().Count());
                    part.GetLocation(part.Text.Length - 1).ShouldBe(passage.GetLocation(index + part.Text.Length - 1));
                    index += part.Text.Length;
                }

                index.ShouldBe(passage.Text.Length);
            }
        });

    [SharedFact]
    public void No_markup_is_left_in_the_text_of_real_files()
    {
        var passages = Passages.Read(Repository.Shared("data/formats")).ToList();

        passages.Select(passage => passage.File).Distinct().Count().ShouldBe(10);
        passages.Where(passage =>
            passage.Text.Any(character => (char.IsAscii(character) && character != ' ') || "¶║＝＊".Contains(character)))
            .Select(passage => $"{passage.Location} {passage.Text}").ShouldBeEmpty();
    }

    [SharedFact]
    public void Kanripo_counts_the_lines_that_the_XML_numbers()
    {
        static Dictionary<string, string> Lines(string file) => Passages.Read(Repository.Shared($"data/formats/{file}"))
            .SelectMany(passage =>
                passage.Text.Select((character, index) => (character, Line: passage.GetLocation(index))))
            .Where(pair => char.IsLetter(pair.character))
            .GroupBy(pair => pair.Line, pair => pair.character)
            .ToDictionary(line => line.Key, string.Concat);

        var (xml, kanripo) = (Lines("cbeta-p5a/T09n0262.xml"), Lines("kanripo/KR6d0001_001.txt"));

        // The editions differ in a character here and there, and Kanripo has lost the break after 0001c16.
        kanripo.Count.ShouldBeGreaterThan(750);
        kanripo.Where(line =>
            line.Value.Intersect(xml.GetValueOrDefault(line.Key, "")).Count() * 2 <= line.Value.Distinct().Count())
            .ShouldAllBe(line => line.Key.StartsWith("T09n0262_p0001c", StringComparison.Ordinal));
    }

    [SharedFact]
    public void Volumes_agree_with_the_catalogue()
    {
        var works = File.ReadLines(Repository.Shared("data/canon/catalog.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Where(cells => cells[1].Length == 3)
            .ToList();
        works.Select(cells => Taisho.WithVolume(cells[0], "1")[..3]).ShouldBe(works.Select(cells => cells[1]));
    }

    private static string Tei(string body) => $"<TEI><text><body>{body}</body></text></TEI>";

    private static List<Passage> Read(string file, ReadingOptions options = null) =>
        [.. Passages.Read(new MemoryStream(Encoding.UTF8.GetBytes(file)), "text", options)];

    private static string TextOf(List<Passage> passages) =>
        string.Concat(passages.Select(passage => passage.Text + "\n"));

    private static string Locate(List<Passage> passages, string term)
    {
        var passage = passages.First(passage => passage.Text.Contains(term, StringComparison.Ordinal));
        return passage.GetLocation(passage.Text.IndexOf(term, StringComparison.Ordinal));
    }
}
