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

// Each property's rows, from lines such as "U+4E00, kMandarin, yī".
string[] unihanParts = ["Variants", "Readings", "IRGSources"];
var unihan = unihanParts
    .SelectMany(part => Run(unihanFolder, "bzip2", "-dc", $"Unihan_{part}.txt.bz2"))
    .Where(fields => fields is [['U', ..], _, _])
    .ToLookup(fields => fields[1], fields => (Character: FromCode(fields[0]), Values: fields[2].Split(' ')));
var mandarin = unihan["kMandarin"].ToDictionary(row => row.Character, row => WithToneNumber(row.Values[0]));
var guangyun = ReadGuangyun(npmFolder);
var usualReadings = guangyun
    .GroupBy(entry => entry.Character)
    .ToDictionary(entries => entries.Key, entries => UsualReading(entries.Key, entries));
var variantClasses = JoinVariants();

Save("guangyun.tsv", GuangyunLines());
Save("mandarin.tsv", MandarinLines());
Save("variants.txt", VariantLines());
Save("guangyun-loans.txt", LoanLines());
return 0;

// A character's usual reading is taken to be the one that its usual Mandarin reading descends from.
string UsualReading(string character, IEnumerable<Entry> entries)
{
    var actual = mandarin.GetValueOrDefault(character, "");
    var closest = entries.FirstOrDefault(entry => entry.Modern == actual)
        ?? entries.FirstOrDefault(entry => Toneless(entry.Modern) == Toneless(actual))
        ?? entries.First();
    return closest.Reading;
}

// A reading, the characters that usually have it, and the others that may.
IEnumerable<string> GuangyunLines()
{
    foreach (var homophones in guangyun.GroupBy(entry => entry.Reading, entry => entry.Character))
    {
        var usual = homophones.Distinct().Where(character => usualReadings[character] == homophones.Key);
        var others = homophones.Except(usual);
        yield return $"{homophones.Key}\t{string.Concat(usual)}\t{string.Concat(others)}";
    }
}

IEnumerable<string> MandarinLines() => mandarin
    .GroupBy(pair => Toneless(pair.Value), pair => pair.Key)
    .OrderBy(syllable => syllable.Key, StringComparer.Ordinal)
    .Select(syllable => $"{syllable.Key}\t{string.Concat(syllable)}");

// For each character that has variants, its class: one list, which all its members share.
Dictionary<string, List<string>> JoinVariants()
{
    // Forms that simplified editions merge although Unihan does not link them.
    const string Merged = "讚贊 遊游 闇暗 脩修 昇升 陞升 綵彩 慼戚 託托 沈沉 塚冢 佈布 週周 慾欲 嚐嘗 蹟跡 唸念 "
        + "佔占 僱雇 兇凶 剋克 姦奸 嶽岳 巖岩 弔吊 捲卷 採采 樑梁 氾泛 洩泄 湧涌 燬毀 癒愈 祕秘 稜棱 脣唇 "
        + "誌志 谿溪 踰逾 迴回 鍊煉 霑沾 遶繞 慄栗 搆構 甦蘇 喫吃 麴曲 盃杯 侷局 譭毀 崑昆 峯峰";
    var merged = Merged.Split(' ').Select(pair => (From: pair[..1], To: pair[1..]));
    var sameForms = Links("kSimplifiedVariant", "kTraditionalVariant", "kZVariant", "kCompatibilityVariant");

    // Unihan's semantic variants chain unrelated characters together, so those count only where they also sound alike.
    var sameMeanings = Links("kSemanticVariant").Where(SoundAlike);

    var classes = new Dictionary<string, List<string>>();
    foreach (var (from, to) in sameForms.Concat(merged).Concat(sameMeanings))
    {
        var members = classes.GetValueOrDefault(from, [from]).Union(classes.GetValueOrDefault(to, [to])).ToList();
        members.ForEach(member => classes[member] = members);
    }

    return classes;
}

// A class a line. Its first member, the likeliest to be the standard traditional form, stands for the rest.
IEnumerable<string> VariantLines()
{
    var traditional = Links("kSimplifiedVariant").Select(link => link.From).ToHashSet();
    var commonInTaiwan = unihan["kIICore"]
        .Where(row => row.Values[0].Contains('T'))
        .Select(row => row.Character)
        .ToHashSet();

    IEnumerable<string> Ranked(List<string> members) => members
        .OrderByDescending(commonInTaiwan.Contains)
        .ThenByDescending(usualReadings.ContainsKey)
        .ThenByDescending(traditional.Contains)
        .ThenBy(member => member, StringComparer.Ordinal);

    return variantClasses.Values
        .Distinct()
        .Where(members => members.Count > 1)
        .Select(members => string.Concat(Ranked(members)))
        .Order(StringComparer.Ordinal);
}

// Looser variants only lend a reading to a character that the Guangyun lacks in every form: 間 is entered as 閒.
IEnumerable<string> LoanLines()
{
    bool IsEnteredInSomeForm(string character) =>
        variantClasses.GetValueOrDefault(character, [character]).Any(usualReadings.ContainsKey);

    return Links("kSemanticVariant", "kSpecializedSemanticVariant")
        .Where(link => usualReadings.ContainsKey(link.To) && !IsEnteredInSomeForm(link.From))
        .DistinctBy(link => link.From)
        .Select(link => link.From + link.To);
}

IEnumerable<(string From, string To)> Links(params string[] properties) =>
    from property in properties
    from row in unihan[property]
    from value in row.Values
    select (row.Character, FromCode(value));

bool SoundAlike((string From, string To) link) =>
    mandarin.TryGetValue(link.From, out var first) && mandarin.TryGetValue(link.To, out var second) && first == second;

static List<Entry> ReadGuangyun(string npmFolder)
{
    const string Script = """
        const data = require('tshet-uinh'), schemes = require('tshet-uinh-examples');
        const wangli = schemes.wangli(), baxter = schemes.baxter(), modern = schemes.putonghua({ 標調方式: '數字' });
        for (const { 字頭, 反切, 音韻地位: p } of data.資料.廣韻.iter條目()) {
          if (!p || [...字頭].length != 1) continue;
          const toneless = wangli(p).replace(/[꜀-꜇]/g, '');
          console.log([字頭, modern(p), 反切, p.母, p.呼, p.等, p.韻, p.聲, toneless, baxter(p)].join('\t'));
        }
        """;
    return Run(npmFolder, "node", "-e", Script)
        .Select(fields => new Entry(fields[0], fields[1].Replace('ü', 'v'), string.Join('\t', fields[2..])))
        .ToList();
}

static string Toneless(string syllable) => syllable.TrimEnd('1', '2', '3', '4');

// lǜ becomes lv4. The neutral tone has no number.
static string WithToneNumber(string pinyin)
{
    const string ToneMarks = "\u0304\u0301\u030C\u0300";
    var letters = pinyin.Normalize(NormalizationForm.FormD).Replace("u\u0308", "v", StringComparison.Ordinal);
    var tone = ToneMarks.AsSpan().IndexOfAny(letters) + 1;
    return string.Concat(letters.Where(char.IsAsciiLetter)) + (tone > 0 ? $"{tone}" : "");
}

// A code may name its source after it, as in U+4E00<kMatthews.
static string FromCode(string code)
{
    var digits = code.Split('<')[0]["U+".Length..];
    return char.ConvertFromUtf32(int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
}

static void Save(string name, IEnumerable<string> lines) =>
    File.WriteAllText($"src/TranslitMl.Core/Phonology/Resources/{name}", string.Join('\n', lines) + '\n');

// The fields of each line that a program prints.
static string[][] Run(string folder, string program, params string[] arguments)
{
    var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
    using var process = Process.Start(start)!;
    var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    process.WaitForExit();
    if (process.ExitCode != 0)
    {
        throw new IOException($"{program} failed in {folder}");
    }

    return [.. lines.Select(line => line.Split('\t'))];
}

/// <summary>One character's entry in the Guangyun.</summary>
/// <param name="Character">The headword.</param>
/// <param name="Modern">The Mandarin syllable that the reading regularly becomes, with its tone's number.</param>
/// <param name="Reading">The reading's eight fields, joined by tabs.</param>
internal sealed record Entry(string Character, string Modern, string Reading);
