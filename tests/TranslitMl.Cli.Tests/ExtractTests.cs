using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using CsvHelper;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Tests;

/// <summary>The output formats of <c>extract</c>.</summary>
public sealed class ExtractTests : IDisposable
{
    private const string Sentence = "佛在憍薩羅國，告舍利弗。";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Marked_brackets_each_span() => Extract($"{Sentence}\n", "marked").Output.ShouldBe("佛在[憍薩羅]國，告[舍利弗]。\n");

    [Fact]
    public void Tsv_gives_the_place_and_the_context()
    {
        var rows = Extract($"\n\n{Sentence}", "tsv").Rows;

        rows[0].ShouldBe(["file", "location", "start", "end", "term", "confidence", "left", "right"]);
        rows[1..].Select(row => string.Join('|', row.Where((_, column) => column != 5)))
            .ShouldBe(["stdin|3|4|7|憍薩羅|佛在|國，告舍利弗。", "stdin|3|10|13|舍利弗|佛在憍薩羅國，告|。"]);
        rows[1..].ShouldAllBe(row => double.Parse(row[5], CultureInfo.InvariantCulture) > 0.5);
    }

    [Fact]
    public void Terms_are_listed_by_count() =>
        Extract($"{Sentence}\n告舍利弗。", "terms").Output.ShouldBe("term\tcount\n舍利弗\t2\n憍薩羅\t1\n");

    [Fact]
    public void Every_format_agrees_on_awkward_text() =>
        Gen.OneOfConst(
            Sentence,
            "告舍利弗。",
            "唵𤙖吽",
            "\uE123",
            "\U000F0045",
            "葛\U000E0100",
            "阿\uFE00難",
            "\n",
            "\t",
            " ",
            "[",
            "]",
            "\\",
            "\"",
            ",",
            "<b>&",
            "\u0001")
            .Array[1, 14].Check(parts =>
            {
                var text = $"佛言：{string.Concat(parts)}\n";
                var codePoints = text.EnumerateRunes().ToArray();
                var rows = Extract(text, "tsv").Rows[1..];
                var (unmarked, spans) = MarkedText.Parse(Extract(text, "marked").Output);
                var records = Extract(text, "jsonl").Output.Split('\n')[..^1]
                    .Select(line => JsonElement.Parse(line))
                    .ToArray();
                var terms = rows.Select(row => row[4]).ToArray();

                unmarked.ShouldBe(text);
                spans.Select(span => text[span]).ShouldBe(terms);
                rows.ShouldAllBe(row => row.Length == 8 && !string.Concat(row).Contains('\uFFFD'));
                records.Select(record =>
                    string.Concat(
                        codePoints[record.GetProperty("start").GetInt32()..record.GetProperty("end").GetInt32()]))
                            .ShouldBe(terms);
                spans.Select(span => text[span.End]).ShouldNotContain(next => next == '\uFE00' || next == '\uDB40');
                ReadCsv(Extract(text, "csv"))[1..]
                    .Select(row => string.Join('\t', row[..6]))
                    .ShouldBe(rows.Select(row => string.Join('\t', row[..6])));
                Segments(Extract(text, "tei").Output).ShouldBe(terms);
            }, cases: 25);

    [Theory]
    [InlineData("=1+1，告")]
    [InlineData("+1，告")]
    [InlineData("-1，告")]
    [InlineData("@SUM，告")]
    [InlineData(" =\"a\"，告")]
    public void Csv_starts_with_a_byte_order_mark_and_holds_no_formula(string left)
    {
        var outcome = Extract($"{left}舍利弗。", "csv");

        outcome.Bytes[..3].ShouldBe([0xEF, 0xBB, 0xBF]);
        ReadCsv(outcome)[1][6].ShouldBe($"'{left}");
    }

    [Fact]
    public void A_minimum_confidence_leaves_out_the_spans_below_it()
    {
        var text = File.ReadAllText(Repository.File("datasets/sample.txt")) + "有比羅國，名曰跋多，王名耶利，住婆林中。";
        var all = Extract(text, "tsv").Rows[1..];
        var lowest = all.Min(row => double.Parse(row[5], CultureInfo.InvariantCulture));

        var kept = Translit.Pipe(
            text,
            "extract",
            "--min-confidence",
            FormattableString.Invariant($"{lowest + 0.00005}")).ShouldSucceed().Rows[1..];

        kept.ShouldBe(all.Where(row => double.Parse(row[5], CultureInfo.InvariantCulture) > lowest));
        kept.ShouldNotBeEmpty();
    }

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16be", "\uFEFF")]
    [InlineData("gb18030", "")]
    public void Tei_adds_marks_to_the_bytes_of_the_file_and_changes_nothing_else(string name, string mark)
    {
        var encoding = Encodings.Find(name);
        var source = mark + Editions.Tei.ReplaceLineEndings("\r\n");

        var marked = encoding.GetString(
            Translit.Pipe(encoding.GetBytes(source), "extract", "--format", "tei").ShouldSucceed().Bytes);

        Regex.Replace(marked, "</?seg\\b[^>]*>", "").ShouldBe(source);
        Segments(marked).Select(text => text.ReplaceLineEndings("")).ShouldBe(["舍利弗", "須菩提", "目犍", "連"]);
    }

    [Fact]
    public void Tei_of_a_folder_goes_to_a_folder_and_keeps_the_Taisho_lines()
    {
        _folder.Write("in/a.xml", Editions.Tei);
        _folder.Write("in/more/b.txt", Editions.Bm);

        Translit.Run("extract", _folder.File("in"), "--format", "tei").ShouldFail(Tool.BadUsage, "must name a folder");
        Translit.Run("extract", _folder.File("in/a.xml"), "--format", "tei", "--output", _folder.File("in"))
            .ShouldFail(Tool.BadUsage, "over an input");
        Translit.Run("extract", _folder.File("in"), "--format", "tei", "--output", _folder.File("out")).ShouldSucceed();

        File.ReadAllText(_folder.File("out/a.xml")).ShouldContain("<seg ");
        Translit.Run("extract", _folder.File("out/more/b.txt.xml")).Rows
            .Select(row => row[1..])
            .ShouldBe(Extract(Editions.Bm, "tsv").Rows.Select(row => row[1..]));
    }

    [Fact]
    public void The_report_takes_originals_from_the_candidates()
    {
        var candidates = _folder.Write("words.txt", "ānanda\nśāriputra\nkosala\n");

        var report =
            Translit.Pipe(Sentence, "extract", "--format", "html", "--candidates", candidates).ShouldSucceed().Output;

        report.ShouldMatch("<button>舍利弗</button>.*<td>śāriputra\n");
        report.ShouldMatch("<button>憍薩羅</button>.*<td>kosala\n");
    }

    [Theory]
    [InlineData("tsv")]
    [InlineData("html")]
    public void The_output_is_the_same_on_any_number_of_threads(string format)
    {
        var text = string.Concat(Enumerable.Range(0, 8000).Select(number => $"{number}{Sentence}\n"));
        Translit.Pipe(text, "extract", "--format", format, "--threads", "8").Bytes
            .SequenceEqual(Translit.Pipe(text, "extract", "--format", format, "--threads", "1").ShouldSucceed().Bytes)
            .ShouldBeTrue();
    }

    private static Outcome Extract(string text, string format) =>
        Translit.Pipe(text, "extract", "--format", format).ShouldSucceed();

    private static IEnumerable<string> Segments(string xml) =>
        XDocument.Parse(xml.TrimStart('\uFEFF'))
            .Descendants()
            .Where(element => element.Name.LocalName == "seg")
            .Select(element => element.Value);

    private static string[][] ReadCsv(Outcome outcome)
    {
        using var parser = new CsvParser(
            new StreamReader(new MemoryStream(outcome.Bytes), Encoding.UTF8), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add(parser.Record);
        }

        return [.. rows];
    }
}
