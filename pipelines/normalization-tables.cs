// Generates src/TranslitMl.Core/Text/Resources/normal-forms.txt, which is part of zip format 2. Needs:
//   apt-get install unicode-data opencc
//   opencc_dict -i /usr/share/opencc/JPVariants.ocd2 -f ocd2 -o /tmp/japanese.txt -t text
//   dotnet run pipelines/normalization-tables.cs -- /usr/share/unicode /tmp/japanese.txt
#:property PublishAot=false
using System.Text;

if (args is not [var unicodeFolder, var japaneseFile])
{
    Console.Error.WriteLine("Usage: normalization-tables.cs UNICODE_FOLDER JAPANESE_VARIANTS");
    return 2;
}

// Japanese forms of other characters that are also words of their own in Chinese.
const string OwnWords = "予欠缶醋連沪";

// Forms in Japanese character sets that OpenCC does not list, each before its usual form. 弁 stands for several.
const string MoreForms = "甁瓶 姫姬 倶俱 嚢囊 騨驒 涜瀆 頬頰 鴬鶯 讃讚 旣既 靑青 淸清 尙尚 巓巔 剱劍 喩喻 孶孳 尭堯 愼慎 懴懺 "
    + "殱殲 潅灌 篭籠 蝿蠅 諌諫 賎賤 鐡鐵 頚頸 飮飲 駈驅 鯵鰺 壷壺 侭儘 劔劍 渕淵 舩船 顚顛 弁辯";

var classes = File.ReadLines("src/TranslitMl.Core/Phonology/Resources/variants.txt")
    .SelectMany(line => line.EnumerateRunes().Select(form => KeyValuePair.Create(form.Value, Scalar(line))))
    .ToDictionary();

// A form that already folds with its usual one needs no entry, and simplified text then stays as it is.
var japanese = File.ReadLines(japaneseFile)
    .Select(line => line.Split('\t', ' '))
    .SelectMany(fields => fields.Skip(1).Select(form => (Form: form, Usual: fields[0])))
    .Concat(MoreForms.Split(' ').Select(pair => (Form: pair[..1], Usual: pair[1..])))
    .Where(pair => !OwnWords.Contains(pair.Form, StringComparison.Ordinal))
    .Select(pair => (Form: Scalar(pair.Form), Usual: Scalar(pair.Usual)))
    .Where(pair => ClassOf(pair.Form) != ClassOf(pair.Usual));

var compatible = ReadFields("UnicodeData.txt")
    .Where(fields => fields[1].StartsWith("CJK COMPATIBILITY IDEOGRAPH", StringComparison.Ordinal) && fields[5] != "")
    .Select(fields => (Form: Code(fields[0]), Usual: Code(fields[5])));

// The same file lists strokes, after the radicals. They are left alone.
const int FirstStroke = 0x31C0;
var radicals =
    from fields in ReadFields("EquivalentUnifiedIdeograph.txt")
    let range = fields[0].Split("..")
    from form in Enumerable.Range(Code(range[0]), Code(range[^1]) - Code(range[0]) + 1)
    where form < FirstStroke
    select (Form: form, Usual: Code(fields[1]));

var usual = new SortedDictionary<int, int>();
foreach (var pair in japanese.Concat(compatible).Concat(radicals))
{
    usual[pair.Form] = pair.Usual;
}

// A radical may stand for a Japanese form, so each entry is followed to its end.
var lines = usual.Select(pair => $"{new Rune(pair.Key)}{new Rune(usual.GetValueOrDefault(pair.Value, pair.Value))}\n");
File.WriteAllText("src/TranslitMl.Core/Text/Resources/normal-forms.txt", string.Concat(lines));
return 0;

int ClassOf(int character) => classes.GetValueOrDefault(character, character);

static int Scalar(string text) => char.ConvertToUtf32(text, 0);

static int Code(string hexadecimal) => Convert.ToInt32(hexadecimal, 16);

IEnumerable<string[]> ReadFields(string file) => File.ReadLines(Path.Combine(unicodeFolder, file))
    .Select(line => line.Split('#')[0].Split(';', StringSplitOptions.TrimEntries))
    .Where(fields => fields.Length > 1);
