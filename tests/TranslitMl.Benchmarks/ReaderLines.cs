using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TranslitMl.Formats;
using TranslitMl.Text;

namespace TranslitMl.Benchmarks;

/// <summary>
/// The printed lines of a volume: each as it was read, beside its source, which is cut without the reader.
/// </summary>
internal sealed partial class ReaderLines
{
    /// <summary>The length of <c>p0875a01</c>.</summary>
    private const int LineLength = 8;

    private readonly Dictionary<string, Line> _lines = [];

    public HashSet<string> Works { get; } = [];

    public IEnumerable<string> Locations => _lines.Keys;

    public Line this[string location] => _lines.GetValueOrDefault(location) ?? Line.None;

    /// <summary>BM writes <c>T02n0150Ap0875a01</c> where the XML gives <c>T02n0150A_p0875a01</c>.</summary>
    public static string WorkOf(string location) => location[..^LineLength].TrimEnd('_');

    /// <summary>Han characters, and what stands for one that is rare or lost.</summary>
    public static bool IsCompared(Rune rune) => Characters.IsHan(rune.Value) || IsStandIn(rune);

    public static bool IsStandIn(Rune rune) =>
        rune.Value is '〓' or '□' or '◇' || Rune.GetUnicodeCategory(rune) == UnicodeCategory.PrivateUse;

    public void Add(string file, List<Passage> passages)
    {
        var source = File.ReadAllText(file);
        var isXml = file.EndsWith(".xml", StringComparison.Ordinal);
        var heads = (isXml ? XmlLineHead() : BmLineHead()).Matches(source)
            .Where(head => !head.Value.Contains("\"old\"") && !head.Value.Contains("ed=\"R")).ToList();
        foreach (var (index, head) in heads.Index())
        {
            var work = isXml ? Path.GetFileNameWithoutExtension(file) : head.Groups["work"].Value;
            var end = index + 1 < heads.Count ? heads[index + 1].Index : source.Length;
            LineAt($"{work}_p{head.Groups["line"].Value}").Source += source[(head.Index + head.Length)..end];
            Works.Add(work);
        }

        passages.ForEach(Add);
    }

    [GeneratedRegex("""<lb [^>]*?\bn="(?<line>\w{7})"[^>]*>""")]
    private static partial Regex XmlLineHead();

    [GeneratedRegex(@"^(?<work>[A-Z]+\d+n\w\d{3}[A-Za-z]?)_?p(?<line>\w\d{3}[a-z]\d\d)", RegexOptions.Multiline)]
    private static partial Regex BmLineHead();

    private Line LineAt(string location)
    {
        var key = location.Length > LineLength ? $"{WorkOf(location)}_{location[^LineLength..]}" : location;
        return _lines.TryGetValue(key, out var line) ? line : _lines[key] = new Line();
    }

    private void Add(Passage passage)
    {
        foreach (var (index, start) in passage.Anchors.Index())
        {
            var end = index + 1 < passage.Anchors.Count ? passage.Anchors[index + 1].Index : passage.Text.Length;
            var characters = string.Concat(passage.Text[start.Index..end].EnumerateRunes().Where(IsCompared));
            var line = LineAt(start.Location);
            if (passage.Role == PassageRole.SmallPrint)
            {
                line.SmallPrint += characters;
            }
            else if (characters.Length > 0)
            {
                line.Role ??= passage.IsDharani ? "Dharani" : passage.Role.ToString();
                line.Text += characters;
            }
        }
    }

    internal sealed class Line
    {
        public static Line None { get; } = new();

        public string Text { get; set; } = "";

        public string SmallPrint { get; set; } = "";

        /// <summary>The role of the line's first passage that is not small print.</summary>
        public string? Role { get; set; }

        /// <summary>The line with its markup, or null if the file has no such line.</summary>
        public string? Source { get; set; }

        public string Reading => Text + SmallPrint;
    }
}
