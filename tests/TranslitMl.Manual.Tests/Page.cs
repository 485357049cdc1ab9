namespace TranslitMl.Manual.Tests;

/// <summary>A fenced block. A name after its language, as in <c>```tsv mine.tsv</c>, makes it a file.</summary>
internal sealed record Block(string Language, string FileName, string Text);

/// <summary>A Markdown file, named by its path from the root of the checkout.</summary>
internal sealed class Page(string name)
{
    private static readonly Regex Fence = new(
        @"^ *```(?<language>\w*) ?(?<file>.*)\n(?<text>(?:.*\n)*?) *```$", RegexOptions.Multiline);

    private static readonly Regex CodeSpan = new("`([^`\n]+)`");
    private static readonly Regex Link = new(@"\]\((?!https?:)([^)]*)\)");

    public static IReadOnlyList<Page> All { get; } = [.. Checkout.Find("*.md").Select(path => new Page(path))];

    public string Name => name;

    public string Text { get; } = File.ReadAllText(Repository.File(name));

    public IEnumerable<Block> Blocks => Fence.Matches(Text).Select(fence =>
        new Block(fence.Groups["language"].Value, fence.Groups["file"].Value, fence.Groups["text"].Value));

    public IEnumerable<string> InlineCode => CodeSpan.Matches(Prose).Select(span => span.Groups[1].Value);

    /// <summary>The targets of the links and images that lead to no other host.</summary>
    public IEnumerable<string> Links => Link.Matches(CodeSpan.Replace(Prose, "")).Select(link => link.Groups[1].Value);

    /// <summary>The headings' anchors, as GitHub makes them.</summary>
    public IEnumerable<string> Anchors =>
        from line in Prose.Split('\n')
        where line.StartsWith('#')
        let heading = line.TrimStart('#', ' ').ToLowerInvariant()
        select Regex.Replace(heading, @"[^\w -]", "").Replace(' ', '-');

    private string Prose => Fence.Replace(Text, "");

    /// <summary>Gives the full path of the file that a link on this page leads to.</summary>
    public string Resolve(string link)
    {
        var own = Repository.File(name);
        var file = link.Split('#')[0];
        return Path.GetFullPath(file.Length == 0 ? own : Path.Join(Path.GetDirectoryName(own), file));
    }
}
