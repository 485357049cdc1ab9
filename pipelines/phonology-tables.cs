// Generates the tables in src/TranslitMl.Core/Phonology/Resources. Needs bzip2 and node, and:
//   apt-get install unicode-data
//   npm install --prefix /tmp/guangyun tshet-uinh@0.15.4 tshet-uinh-examples@20260629.0.1
//   dotnet run pipelines/phonology-tables.cs -- /usr/share/unicode /tmp/guangyun
#:project ../src/TranslitMl.Models/TranslitMl.Models.csproj
#:property PublishAot=false
using System.Diagnostics;
using System.Globalization;
using System.Text;

if (args is [])
{
    Console.WriteLine("The tables are committed. To generate them again, follow the first lines of this file.");
    return 0;
}

if (args is not [var unihanFolder, var npmFolder])
{
    Console.Error.WriteLine("Usage: phonology-tables.cs UNIHAN_FOLDER NPM_FOLDER");
    return 2;
}

var unihan = "Variants Readings IRGSources".Split(' ')
    .SelectMany(part => Run(unihanFolder, "bzip2", "-dc", $"Unihan_{part}.txt.bz2"))
    .Where(fields => fields is [['U', ..], _, _])
    .ToLookup(fields => fields[1], fields => (Character: FromCode(fields[0]), Values: fields[2].Split(' ')));
var mandarin = unihan["kMandarin"].ToDictionary(row => row.Character, row => Numbered(row.Values[0]));

const string ListGuangyun = """
    const data = require('tshet-uinh'), schemes = require('tshet-uinh-examples');
    const wangli = schemes.wangli(), baxter = schemes.baxter(), modern = schemes.putonghua({ 標調方式: '數字' });
    for (const { 字頭, 反切, 音韻地位: p } of data.資料.廣韻.iter條目())
      if (p && [...字頭].length == 1)
        console.log([字頭, modern(p), 反切, p.母, p.呼, p.等, p.韻, p.聲, wangli(p).replace(/[꜀-꜇]/g, ''), baxter(p)].join('\t'));
    """;
var entries = Run(npmFolder, "node", "-e", ListGuangyun)
    .Select(fields => (Character: fields[0], Modern: fields[1].Replace('ü', 'v'), Reading: string.Join('\t', fields[2..])))
    .ToList();

// A character's usual reading is taken to be the one that its usual Mandarin reading descends from.
var usual = entries.GroupBy(entry => entry.Character).ToDictionary(
    readings => readings.Key,
    readings => readings.MaxBy(entry => Likeness(entry.Modern, mandarin.GetValueOrDefault(entry.Character, ""))).Reading);
Save("guangyun.tsv", entries.GroupBy(entry => entry.Reading, entry => entry.Character).Select(homophones => string.Join(
    '\t',
    homophones.Key,
    string.Concat(homophones.Distinct().Where(character => usual[character] == homophones.Key)),
    string.Concat(homophones.Distinct().Where(character => usual[character] != homophones.Key)))));

Save("mandarin.tsv", mandarin.GroupBy(pair => Toneless(pair.Value), pair => pair.Key)
    .OrderBy(syllable => syllable.Key, StringComparer.Ordinal)
    .Select(syllable => $"{syllable.Key}\t{string.Concat(syllable)}"));

// Forms that simplified editions merge although Unihan does not link them.
var merged = ("讚贊 遊游 闇暗 脩修 昇升 陞升 綵彩 慼戚 託托 沈沉 塚冢 佈布 週周 慾欲 嚐嘗 蹟跡 唸念 佔占 僱雇 兇凶 剋克 姦奸 嶽岳 巖岩 弔吊 捲卷 採采 "
    + "樑梁 氾泛 洩泄 湧涌 燬毀 癒愈 祕秘 稜棱 脣唇 誌志 谿溪 踰逾 迴回 鍊煉 霑沾 遶繞 慄栗 搆構 甦蘇 喫吃 麴曲 盃杯 侷局 譭毀 崑昆 峯峰")
    .Split(' ').Select(pair => (From: pair[..1], To: pair[1..]));

// Unihan's semantic variants chain unrelated characters together, so those count only where they also sound alike.
var classes = new Dictionary<string, List<string>>();
var sameForms = Links("kSimplifiedVariant", "kTraditionalVariant", "kZVariant", "kCompatibilityVariant");
foreach (var (from, to) in sameForms.Concat(merged).Concat(Links("kSemanticVariant").Where(SoundAlike)))
{
    List<string> members = [.. classes.GetValueOrDefault(from, [from]).Union(classes.GetValueOrDefault(to, [to]))];
    members.ForEach(member => classes[member] = members);
}

var traditional = Links("kSimplifiedVariant").Select(link => link.From).ToHashSet();
var core = unihan["kIICore"].ToDictionary(row => row.Character, row => row.Values[0]);
var ranked = classes.Values.Distinct().Where(members => members.Count > 1).Select(members => members
    .OrderByDescending(member => core.GetValueOrDefault(member, "").Contains('T'))
    .ThenByDescending(usual.ContainsKey)
    .ThenByDescending(traditional.Contains)
    .ThenBy(member => member, StringComparer.Ordinal));
Save("variants.txt", ranked.Select(members => string.Concat(members)).Order(StringComparer.Ordinal));

// Looser variants only lend a reading to a character that the Guangyun lacks in every form: 間 is entered as 閒.
Save("guangyun-loans.txt", Links("kSemanticVariant", "kSpecializedSemanticVariant")
    .Where(link => usual.ContainsKey(link.To) && !classes.GetValueOrDefault(link.From, [link.From]).Any(usual.ContainsKey))
    .DistinctBy(link => link.From)
    .Select(link => link.From + link.To));
return 0;

IEnumerable<(string From, string To)> Links(params string[] properties) =>
    from property in properties from row in unihan[property] from value in row.Values select (row.Character, FromCode(value));

bool SoundAlike((string From, string To) link) =>
    mandarin.TryGetValue(link.From, out var first) && mandarin.TryGetValue(link.To, out var second) && first == second;

static int Likeness(string derived, string actual) => derived == actual ? 2 : Toneless(derived) == Toneless(actual) ? 1 : 0;

static string Toneless(string syllable) => syllable.TrimEnd('1', '2', '3', '4');

static string Numbered(string pinyin)
{
    var letters = pinyin.Normalize(NormalizationForm.FormD).Replace("u\u0308", "v", StringComparison.Ordinal);
    var tone = "\u0304\u0301\u030C\u0300".AsSpan().IndexOfAny(letters) + 1;
    return string.Concat(letters.Where(char.IsAsciiLetter)) + (tone > 0 ? $"{tone}" : "");
}

static string FromCode(string code) => char.ConvertFromUtf32(int.Parse(code.Split('<')[0][2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture));

static void Save(string name, IEnumerable<string> lines) =>
    File.WriteAllText($"src/TranslitMl.Core/Phonology/Resources/{name}", string.Join('\n', lines) + '\n');

static string[][] Run(string folder, string program, params string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
    var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    process.WaitForExit();
    return process.ExitCode == 0 ? [.. lines.Select(line => line.Split('\t'))] : throw new IOException($"{program} failed in {folder}");
}
