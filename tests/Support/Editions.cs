namespace TranslitMl.Tests.Support;

/// <summary>
/// One invented sutra in every format that is read.
/// 舍利弗 is cut by a line break, 須菩提 by a page break, and 目犍連 by a note.
/// </summary>
internal static class Editions
{
    public const string Text = "井邊問答經\n長老舍利弗至井邊，見須菩提洗鉢。\n時目犍連問：「水從何來？」\n上聲\n";

    public const string Tei = """
        <?xml version="1.0" encoding="UTF-8"?>
        <TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:cb="http://www.cbeta.org/ns/1.0" xml:id="T02n0099">
        <teiHeader><title>阿難 in the header</title>
        <charDecl><char xml:id="CB09999"><mapping type="PUA">U+F270F</mapping><mapping type="unicode">U+9262</mapping></char></charDecl></teiHeader>
        <text><front><p>阿難序</p></front><body>
        <lb n="0900a27" ed="T"/><cb:docNumber>No. 99</cb:docNumber><cb:div><cb:mulu type="經">目錄</cb:mulu><head>井邊問答經</head>
        <lb n="0900a28" ed="T"/><p>長老<note place="foot text" type="orig">阿難＝某【宋】</note>舍利
        <lb n="0900a29" ed="T"/><lb n="0033b01" ed="R001"/>弗至<app><lem wit="【大】">井</lem> <rdg wit="【宋】">阿難</rdg></app>邊，見須
        <pb n="0900b" ed="T"/>
        <lb n="0900b01" ed="T"/>菩&#x63D0;<choice><sic>先</sic><corr>洗</corr></choice><g ref="#CB09999"/>。</p>
        <lb n="0900b02" ed="T"/><p>時<foreign cb:place="foot">Moggallāna.</foreign><cb:tt><cb:t xml:lang="zh-Hant">目犍<note place="inline">上聲</note>連</cb:t><cb:t xml:lang="sa">Maudgalyāyana</cb:t></cb:tt><!-- a > b -->問：「水從何來？」</p></cb:div>
        </body><back><p>阿難跋</p></back></text></TEI>
        """;

    public const string Bm = """
        T02n0099_p0900a26N##No. 99
        T02n0099_p0900a27J##<mj 001>井邊問答經
        T02n0099_p0900a28P##長老[01]舍利
        T02n0099_p0900a29_##弗至[＊]井邊，見須
        T02n0099_p0900b01_##菩提[先>洗]鉢。
        T02n0099_p0900b02_##<p,1>時目犍(上聲)連問：「水從何來？」
        """;

    public const string LineHeads = """
        #----------
        #【經文資訊】大正藏第 02 冊 No. 0099
        T02n0099_p0900a25(00)║　　No. 99
        T02n0099_p0900a26(00)║井邊問答經
        T02n0099_p0900a27(00)║
        T02n0099_p0900a28(00)║長老舍利
        T02n0099_p0900a29(00)║弗至井邊，
        T02n0099_p0900b01(02)║見須菩提洗鉢。
        T02n0099_p0900b02║時目犍(上聲)連問：「水從何來？」
        """;

    public const string Kanripo = """
        # -*- mode: mandoku-view; -*-
        #+PROPERTY: CBETA_ID T02n0099
        #+PROPERTY: LASTPB <pb:KR6a0099_T_001-0900a>
        No. 99¶
        * 井邊問答經¶
        長老舍利¶
        弗至井邊，見須
        <pb:KR6a0099_T_001-0900b>¶
        菩提洗鉢。¶

        時目犍(上/聲)連問：「水從何來？」¶
        """;

    public const string Paragraphs = """
        井邊問答經

        [0900a28] 長老舍利弗至井邊，見須菩提洗鉢。

        [0900b02] 時目犍(上聲)連問：「水從何來？」

        【經文資訊】大正藏第 02 冊 No. 0099 井邊問答經
        Copyright nobody
        """;

    public const string Table = "work\tjuan\tline\tkind\ttext\n"
        + "T0099\t1\t0900a27\thead\t井邊問答經\n"
        + "T0099\t1\t0900a28\tprose\t長老舍利弗至井邊，見須菩提洗鉢。\n"
        + "T0099\t1\t0900b02\tprose\t時目犍連問：「水從何來？」\n"
        + "T0099\t1\t0900b02\tother\t上聲\n";

    public static IReadOnlyDictionary<string, string> All { get; } = new Dictionary<string, string>
    {
        [nameof(Text)] = Text,
        [nameof(Tei)] = Tei,
        [nameof(Bm)] = Bm,
        [nameof(LineHeads)] = LineHeads,
        [nameof(Kanripo)] = Kanripo,
        [nameof(Paragraphs)] = Paragraphs,
        [nameof(Table)] = Table,
    };
}
