using System.Text.RegularExpressions;
using TranslitMl.Formats;

namespace TranslitMl.Benchmarks;

/// <summary>
/// Reads every text of CBETA's P5a and BM editions, and reports unknown tags, leftover markup, and the printed lines
/// on which the two readings differ.
/// </summary>
internal static partial class ReaderEditions
{
    public static void Run(string[] arguments)
    {
        if (arguments is not [var xmlFolder, var bmFolder, var gaijiTable, .. var canons])
        {
            Console.Error.WriteLine("Usage: editions P5A_FOLDER BM_FOLDER GAIJI_TABLE [CANON...]");
            return;
        }

        var rare = RareCharacters.Load(gaijiTable);
        var xml = new Edition("P5a", xmlFolder, "*.xml", rare);
        var bm = new Edition("BM", bmFolder, "new.txt", rare);
        var comparison = new ReaderComparison();
        var volumes = xml.Volumes.Union(bm.Volumes)
            .Where(volume => canons.Length == 0 || canons.Contains(Path.GetDirectoryName(volume)))
            .Order(StringComparer.Ordinal);
        foreach (var volume in volumes)
        {
            var isInBoth = xml.Volumes.Contains(volume) && bm.Volumes.Contains(volume);
            comparison.Add(xml.Read(volume, keepLines: isInBoth), bm.Read(volume, keepLines: isInBoth));
        }

        xml.Print();
        bm.Print();
        comparison.Print();
    }

    /// <summary>What would be markup in BM or XML. The name of the group that matches says which kind.</summary>
    [GeneratedRegex("""
        (?<tag></?[A-Za-z□][^<>]{0,60}>) | (?<entity>&[A-Za-z\#][A-Za-z0-9-]{1,9};)
        | (?<correction>\[[^\[\]]{0,60}(>|=|\|\|)) | (?<footnote>\[(＊|[A-Za-z科標解]?[0-9]{1,3}[A-Za-z]?(-[0-9]+)?)\])
        | (?<composition>\[\(*[^\x00-\u1FFF]{1,2}[*/@+-]) | (?<reference>n[0-9]{4}_p[0-9]{4}) | (?<sign>[║¶])
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Markup();

    private sealed class Edition(string name, string folder, string pattern, RareCharacters rare)
    {
        private const int ContextLength = 6;

        private readonly ReaderTally _findings = new();
        private int _files;
        private long _characters;

        /// <summary>Folders such as <c>T/T01</c> that hold a text.</summary>
        public HashSet<string> Volumes { get; } =
        [
            .. Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, Path.GetDirectoryName(file)!)),
        ];

        public ReaderLines Read(string volume, bool keepLines)
        {
            var lines = new ReaderLines();
            var options = new ReadingOptions
            {
                RareCharacters = rare,
                OnWarning = warning => _findings.Add($"Warning: {warning.Cause}", Path.GetFileName(warning.File)),
            };
            foreach (var file in Volumes.Contains(volume) ? Directory.GetFiles(Path.Join(folder, volume), pattern) : [])
            {
                _files++;
                try
                {
                    var passages = Passages.Read(file, options).ToList();
                    passages.ForEach(Inspect);
                    if (keepLines)
                    {
                        lines.Add(file, passages);
                    }
                }
                catch (InputException fault)
                {
                    _findings.Add($"Refused: {fault.Cause.Split(':')[0]}", $"{Path.GetFileName(file)}:{fault.Line}");
                }
            }

            return lines;
        }

        public void Print()
        {
            Console.WriteLine(FormattableString.Invariant($"\n{name}: {_files:N0} files, {_characters:N0} characters"));
            _findings.Print("Finding");
        }

        private void Inspect(Passage passage)
        {
            _characters += passage.Text.Length;
            foreach (Match match in Markup().Matches(passage.Text))
            {
                var kind = match.Groups.Values.Last(group => group.Success).Name;
                var end = Math.Min(passage.Text.Length, match.Index + match.Length + ContextLength);
                var example = $"{passage.GetLocation(match.Index)} {passage.Text[match.Index..end]}";
                _findings.Add($"Like markup: {kind}", example);
            }
        }
    }
}
