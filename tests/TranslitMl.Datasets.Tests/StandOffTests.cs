using System.Text;
using CsCheck;
using TranslitMl.Datasets.Building;
using TranslitMl.Datasets.Labels;

namespace TranslitMl.Datasets.Tests;

/// <summary>
/// If a test of a conversion here fails, stored labels have shifted: mend the code, never the expectation.
/// </summary>
public class StandOffTests
{
    private const string RareCharacters = """
        { "CB00001": { "uni_char": "𤙖", "norm_big5_char": "吽" }, "CB00002": { "norm_big5_char": "穎" }, "CB00003": {} }
        """;

    private static readonly FrozenText Sample = P5a("<p>佛告𤙖阿難</p><p>阿難白佛。</p>");

    [Theory]
    [InlineData("<p>舍利\n<lb ed='T' n='0001a02'/>弗</p>", "prose:舍利弗")]
    [InlineData(
        "<p>阿<note place='foot text' type='orig'>Ānanda</note>難<note place='inline'>此云喜</note></p>", "prose:阿難（此云喜）")]
    [InlineData("<p><app><lem>迦</lem><rdg>伽</rdg></app><choice><corr>葉</corr><sic>業</sic></choice></p>", "prose:迦葉")]
    [InlineData("<p><g ref='#CB00001'/><g ref='#CB00002'/></p>", "prose:𤙖穎")]
    [InlineData("<p><g ref='#CB00003'/><g ref='#SD-A440'/></p>", "prose:\U000F0003\U000FA440")]
    [InlineData("<cb:mulu>一</cb:mulu><head>　序　</head><lg><l>天上</l><l>天下</l></lg>", "head:序|verse:天上　天下")]
    [InlineData("<item>甲<p>乙</p>丙<unclear/></item>", "item:甲|prose:乙|item:丙▆")]
    [InlineData(
        "<p cb:type='dharani'><cb:tt><cb:t xml:lang='sa-Sidd'><g ref='#SD-A440'/></cb:t>"
            + "<cb:t>迦<cb:sg>引</cb:sg></cb:t></cb:tt></p>",
        "dharani:迦（引）")]
    public void The_text_of_P5a_is_frozen(string body, string expected) => Describe(P5a(body)).ShouldBe(expected);

    [Fact]
    public void The_text_of_TAF_is_frozen()
    {
        var text = TafConversion.Convert(Open("""
            <TEI><title>題</title><body><div><lb n="0001a01"/><ab type="juan" subtype="open">卷 一</ab>
            <lb n="0001a02"/><ab type="prose">𤙖舍利<lb n="0001a03"/>弗<ab type="verse">偈　頌</ab>竟</ab></div></body></TEI>
            """));

        text.Blocks.ShouldBe([
            new(0, 1, "0001a01", "juan", "卷一"),
            new(2, 1, "0001a02", "prose", "𤙖舍利弗"),
            new(6, 1, "0001a03", "verse", "偈　頌"),
            new(9, 1, "0001a03", "prose", "竟"),
        ]);
    }

    [Fact]
    public void The_text_of_BM_is_frozen() =>
        Describe(BmConversion.Convert(["TX01n0001_pa001a01_##<Q1>序<p,0,2>[01]舍[刊>利]", "TX01n0001_pa001a02_##弗<w>。"]))
            .ShouldBe("head:序|prose:舍利弗。");

    [Fact]
    public void The_syllables_beside_Siddham_are_frozen()
    {
        var letters = new Dictionary<string, string> { ["SD-1"] = "Oṁ", ["SD-2"] = "ka", ["SD-3"] = "" };
        var conversion = new SiddhamConversion(letters, new RareCharacterTable(Open(RareCharacters)));

        conversion.Convert(Open("""
            <p xmlns:cb="http://www.cbeta.org/ns/1.0">曰
            <cb:tt><cb:t>「<g ref="#SD-1"/></cb:t><cb:t>唵<cb:sg>引</cb:sg><note>一</note></cb:t></cb:tt>
            <cb:tt><cb:t>，</cb:t></cb:tt>
            <cb:tt><cb:t><lem><g ref="#SD-2"/></lem><rdg><g ref="#SD-1"/></rdg></cb:t><g ref="#CB00001"/></cb:tt>
            <cb:tt><cb:t><g ref="#SD-3"/></cb:t><cb:t><g ref="#CB00003"/></cb:t></cb:tt></p>
            """)).ShouldBe([("唵", "oṃ"), ("𤙖", "ka"), ("〓", "?")]);
    }

    [Theory]
    [InlineData("阿難", 0, "3+2")]
    [InlineData("阿難", 4, "5+2")]
    [InlineData("佛告", 9, "0+2")]
    [InlineData("𤙖阿難阿", 0, "2+4")]
    [InlineData("阿難　阿難白", 0, "3+2 5+3")]
    public void A_passage_is_anchored_in_code_points(string passage, int hint, string anchor)
    {
        Anchor.Find([.. passage.EnumerateRunes()], Sample, hint).ShouldBe(anchor);
        string.Concat(Anchor.Resolve(anchor, Sample)).ShouldBe(passage);
    }

    [Fact]
    public void An_altered_passage_is_refused_with_the_place() =>
        Should.Throw<InputException>(() => Anchor.Find([.. "阿難白仏".EnumerateRunes()], Sample, 0))
            .Message.ShouldEndWith("after '阿難白', '仏' does not follow");

    [Theory]
    [InlineData("9+2")]
    [InlineData("-1+2")]
    [InlineData("1+2147483647")]
    [InlineData("3")]
    public void An_anchor_outside_the_text_is_refused(string anchor) =>
        Should.Throw<InputException>(() => Anchor.Resolve(anchor, Sample));

    [Fact]
    public void The_hash_is_that_of_sha256sum() => Anchor.HashOf([.. "abc".EnumerateRunes()]).ShouldBe("ba7816bf");

    [Fact]
    public void Marks_survive_being_taken_off_and_put_back() =>
        Gen.OneOfConst("佛", "𤙖", "[阿難]", "{唵𤙖}", "{[南無]佛[陀]}", @"\[", @"\}", @"\\").Array[1, 8].Select(string.Concat)
            .Check(marked => MarkedPassage.Parse(marked).ToString().ShouldBe(marked));

    [Theory]
    [InlineData("[阿[難]]")]
    [InlineData("[阿難")]
    [InlineData("阿難}")]
    [InlineData("{唵[阿}難]")]
    [InlineData("佛[]")]
    public void Marks_that_do_not_pair_are_refused(string marked) =>
        Should.Throw<InputException>(() => MarkedPassage.Parse(marked));

    [Fact]
    public void Every_file_is_built_from_files_in_the_manifest_and_only_DILAs_lack_a_hash()
    {
        var inputs = DataSet.All.SelectMany(set => set.Recipes).Select(recipe => recipe.Inputs().ToList()).ToList();

        inputs.ShouldAllBe(files => files.Count > 0);
        inputs.SelectMany(files => files)
            .Where(file => file.BlobId is null)
            .Select(file => file.Source.Repository)
            .Distinct()
            .ShouldBe(["DILA-edu/word-segment"]);
    }

    [Fact]
    public void The_stored_labels_hold_no_Chinese_text() =>
        Resources.Under("labels").SelectMany(file => Resources.Lines($"labels/{file}")).Sum(Words.CountHan).ShouldBe(0);

    [Fact]
    public void The_stored_originals_hold_no_Chinese_text() => Resources.Under("selections")
        .Where(file => file.StartsWith("origins-", StringComparison.Ordinal))
        .SelectMany(file => Resources.Lines($"selections/{file}"))
        .Sum(Words.CountHan)
        .ShouldBe(0);

    [Theory]
    [InlineData(
        "/No/./1/[/No/./2/]/\n\n/河/經/\n\n\n\n/佛/言/：/\n\n/「/善哉/！/」/汝/\n諦聽/，/\n\n/當/說/。/",
        "河 經|佛 言 ： 「 善哉 ！ 」|汝 諦聽 ， 當 說 。")]
    [InlineData("[/3/]/河/經\n/某/譯\n/水/品/(/上/)\n/佛/在/河/邊/。\n/火/品\n昔/有/火/。", "某 譯|水 品 ( 上 )|佛 在 河 邊 。|火 品|昔 有 火 。")]
    [InlineData("/河/有/三/名/，\n/謂/水/之/名\n/——/上/、/中/、/下/。\n/」", "河 有 三 名 ， 謂 水 之 名 — — 上 、 中 、 下 。 」")]
    [InlineData("/水/流/，/火/亦/爾\n\n/風/品\n/風/起/。", "水 流 ， 火 亦 爾|風 品|風 起 。")]
    public void Each_of_DILAs_layouts_is_cut_into_sentences_and_headings(string file, string rows) =>
        DilaSentences.Read(file.Split('\n')).ShouldBe(rows.Split('|'));

    private static MemoryStream Open(string text) => new(Encoding.UTF8.GetBytes(text));

    private static FrozenText P5a(string body) => P5aConversion.Convert(
        Open($"<TEI xmlns:cb='cb'><body>{body}</body><back>後</back></TEI>"),
        new RareCharacterTable(Open(RareCharacters)));

    private static string Describe(FrozenText text) =>
        string.Join('|', text.Blocks.Select(block => $"{block.Kind}:{block.Text}"));
}
