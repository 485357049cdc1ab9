using System.Text;
using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public class TeiBackMatterTests
{
    private const string Inline = """
        <body><p>如是我聞。</p>
        <p>佛在<cb:tt type="app"><cb:t xml:lang="zh">舍<lb/>衛</cb:t><cb:t xml:lang="sa" place="foot">Śrāvastī.</cb:t>
        <cb:t xml:lang="pi" place="foot">Sāvatthī.</cb:t></cb:tt>國。</p>
        <p>告<foreign xml:lang="sa" cb:place="foot">Ānanda.</foreign>阿難言。</p></body>
        """;

    // The same text as CBETA's converter to P5 lays it out.
    private const string AtTheBack = """
        <body><p>如<anchor xml:id="beg0001001"/>是<anchor xml:id="end0001001"/>我聞。</p>
        <p>佛在<anchor xml:id="beg0001002"/>舍<lb/>衛<anchor xml:id="end0001002"/>國。</p>
        <p>告<anchor xml:id="nkr_note_orig_0001003"/><anchor xml:id="nkr_note_foreign_0001003"/>阿難言。</p></body>
        <back><p><app from="#beg0001001" to="#end0001001"><lem>是</lem><rdg>此</rdg></app>
        <cb:tt type="app" from="#beg0001002" to="#end0001002"><cb:t xml:lang="zh">舍衛</cb:t>
        <cb:t xml:lang="sa" place="foot">Śrāvastī.</cb:t><cb:t xml:lang="pi" place="foot">Sāvatthī.</cb:t></cb:tt>
        <note place="foot text" target="#nkr_note_orig_0001003">Ānanda.</note>
        <note target="#nkr_note_foreign_0001003"><foreign xml:lang="sa" cb:place="foot">Ānanda.</foreign></note>
        <note target="#nowhere"><foreign xml:lang="sa" cb:place="foot">Kāśyapa.</foreign></note></p></back>
        """;

    [Fact]
    public void Footnotes_at_the_back_read_as_those_in_place_do()
    {
        var passages = Read(AtTheBack);

        passages.Select(passage => (passage.Text, passage.Offset))
            .ShouldBe(Read(Inline).Select(passage => (passage.Text, passage.Offset)));
        passages.Select(passage => passage.Glosses.Count).ShouldBe([0, 2, 1]);
        passages.SelectMany(passage => passage.Glosses).ShouldBe(Read(Inline).SelectMany(passage => passage.Glosses));
    }

    [Fact]
    public void Anchors_with_no_back_matter_leave_no_trace() =>
        Read(AtTheBack[..AtTheBack.IndexOf("<back>", StringComparison.Ordinal)])
            .Select(passage => passage.Glosses.Count).ShouldBe([0, 0, 0]);

    private static List<Passage> Read(string text)
    {
        var document = $"""<TEI xmlns:cb="http://www.cbeta.org/ns/1.0"><text>{text}</text></TEI>""";
        return [.. Passages.Read(new MemoryStream(Encoding.UTF8.GetBytes(document)), "a.xml")];
    }
}
