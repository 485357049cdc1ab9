using System.Buffers;

namespace TranslitMl.Formats.Editions;

/// <summary>The source of a Wikisource page: MediaWiki's markup, with the commonest Chinese templates.</summary>
internal sealed class WikiTextReader(TextInput input, ReadingOptions options) : WrappedTextReader(input)
{
    /// <summary>Searches for a closing mark are bounded, so that a line of opening marks takes linear time.</summary>
    private const int LongestName = 80;
    private const int LongestMark = 4 * LongestName;
    private const int LongestEntity = 10;

    private static readonly SearchValues<char> Marks = SearchValues.Create("{}[]<|-'&_");

    private readonly MarkupWarnings _warnings = new(input.Name, options);
    private readonly Stack<Template> _templates = [];

    /// <summary>The end of the comment or footnote that is being left out.</summary>
    private string? _awaitedEnd;

    /// <summary>How many of the open templates are in a part that is left out.</summary>
    private int _hidingTemplates;

    private bool _inPoem;
    private bool _inTable;

    public static bool Recognises(ReadOnlySpan<char> start) =>
        HanText.IsIn(start)
        && (start.Contains("{{header", StringComparison.OrdinalIgnoreCase)
            || start.Contains("{{*|", StringComparison.Ordinal)
            || start.Contains("<onlyinclude>", StringComparison.Ordinal)
            || (start.Contains("-{", StringComparison.Ordinal) && start.Contains("}-", StringComparison.Ordinal))
            || (start.Contains("</ref>", StringComparison.Ordinal) && start.Contains("[[", StringComparison.Ordinal)));

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        line = line.TrimEnd();
        var isHeading = line is ['=', _, .., '='];
        var isOwnBlock = isHeading || line is [] or ['*' or '#' or ':' or ';', ..] || _inPoem;
        if (_awaitedEnd is null && _templates.Count == 0)
        {
            _inTable |= line.StartsWith("{|");
            if (_inTable && line is ['{' or '|' or '!', ..] and not ['{', '{', ..])
            {
                ReadTableLine(line);
                return;
            }

            line = isHeading ? line.Trim('=') : WithoutRuleOrBullets(line);
        }

        if (isOwnBlock)
        {
            Builder.EndPassage();
        }

        Builder.Role = isHeading ? PassageRole.Heading : PassageRole.MainText;
        AppendMarkedUp(line);
        if (isOwnBlock)
        {
            Builder.EndPassage();
        }

        EndLineOrSentence();
    }

    protected override void ReadEnd()
    {
        if (_awaitedEnd is not null || _hidingTemplates > 0)
        {
            var mark = _awaitedEnd ?? "}}";
            options.Warn(Input.Name, null, $"a '{mark}' is missing, so the end of the text was left out");
        }
    }

    private static ReadOnlySpan<char> WithoutRuleOrBullets(ReadOnlySpan<char> line) =>
        line.StartsWith("----") ? [] : line.TrimStart("*#:;");

    private static int IndexNear(ReadOnlySpan<char> text, ReadOnlySpan<char> mark) =>
        text[..Math.Min(text.Length, LongestMark)].IndexOf(mark);

    private void ReadTableLine(ReadOnlySpan<char> line)
    {
        _inTable = !line.StartsWith("|}");
        Builder.EndPassage();
        if (line is ['{', ..] or ['|', '-' or '}', ..])
        {
            return;
        }

        var cells = line[1..].TrimStart('+');
        foreach (var range in cells.Split(line[0] == '!' ? "!!" : "||"))
        {
            // A cell's attributes stand before a bar.
            var cell = cells[range];
            var bar = cell.IndexOf('|');
            var hasAttributes = bar > 0 && !cell[..bar].ContainsAny('[', '{');
            AppendMarkedUp(hasAttributes ? cell[(bar + 1)..] : cell);
            Builder.EndPassage();
        }
    }

    private void AppendMarkedUp(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            var length = _awaitedEnd is null ? ReadMark(text) : SkipToAwaitedEnd(text, _awaitedEnd);
            if (length == 0)
            {
                length = text[1..].IndexOfAny(Marks) is >= 0 and var next ? next + 1 : text.Length;
                AppendText(text[..length]);
            }

            text = text[length..];
        }
    }

    private void AppendText(ReadOnlySpan<char> text)
    {
        if (_hidingTemplates == 0)
        {
            Builder.Append(text);
        }
    }

    private int SkipToAwaitedEnd(ReadOnlySpan<char> text, string end)
    {
        var index = text.IndexOf(end);
        _awaitedEnd = index < 0 ? end : null;
        return index < 0 ? text.Length : index + end.Length;
    }

    /// <summary>Reads the mark that the text starts with, and gives its length, or zero for ordinary text.</summary>
    private int ReadMark(ReadOnlySpan<char> text)
    {
        switch (text)
        {
            case ['{', '{', .. var rest]:
                var name = WikiMarkup.NameOfTemplate(rest[..Math.Min(rest.Length, LongestName)]);
                Open(name);
                return "{{".Length + name.Length;
            case ['}', '}', ..] when _templates.Count > 0:
                Close(_templates.Pop());
                return "}}".Length;
            case ['|', ..] when _templates.TryPeek(out var template):
                StartArgument(template);
                return 1;
            case ['[', '[', ..] when IndexNear(text, "]]") is > 0 and var end && IndexNear(text[2..end], "[[") < 0:
                AppendMarkedUp(WikiMarkup.TextOfLink(text[2..end]));
                return end + "]]".Length;
            case ['[', 'h', 't', 't', 'p', ..] when IndexNear(text, "]") is > 0 and var end:
                AppendText(text[..end].IndexOf(' ') is > 0 and var space ? text[(space + 1)..end] : []);
                return end + 1;
            case ['-', '{', ..] when IndexNear(text[2..], "}-") is >= 0 and var length:
                AppendText(WikiMarkup.TextOfConversion(text.Slice(2, length)));
                return length + "-{}-".Length;
            case ['\'', '\'', ..]:
                return text.Length - text.TrimStart('\'').Length;
            case ['_', '_', >= 'A' and <= 'Z', ..] when IndexNear(text[2..], "__") is > 0 and var length:
                return length + "____".Length;
            case ['&', ..] when IndexNear(text, ";") is > 1 and < LongestEntity and var end:
                AppendText(WikiMarkup.TextOfEntity(text[..(end + 1)]));
                return end + 1;
            case ['<', '!', '-', '-', ..]:
                _awaitedEnd = "-->";
                return "<!--".Length;
            case ['<', '/' or (>= 'A' and <= 'z'), ..] when IndexNear(text, ">") is > 0 and var end:
                ReadTag(text[1..end]);
                return end + 1;
            default:
                return 0;
        }
    }

    private void Open(ReadOnlySpan<char> name)
    {
        if (_templates.Count == Limits.XmlDepth)
        {
            throw Input.Error($"templates are nested deeper than the limit of {Limits.XmlDepth}");
        }

        var kind = WikiMarkup.KindOfTemplate(name.Trim().ToString());
        if (kind == WikiKind.Unknown && _hidingTemplates == 0)
        {
            _warnings.Unknown($"template {{{{{name.Trim()}}}}}", "it is left out with its arguments", Input.LineNumber);
        }

        if (kind == WikiKind.SmallPrint)
        {
            Builder.BeginNote();
        }

        _templates.Push(new Template(kind));
        _hidingTemplates++;
    }

    /// <summary>A template that shows text shows its first argument.</summary>
    private void StartArgument(Template template)
    {
        _hidingTemplates -= template.IsHiding ? 1 : 0;
        template.Arguments++;
        _hidingTemplates += template.IsHiding ? 1 : 0;
    }

    private void Close(Template template)
    {
        _hidingTemplates -= template.IsHiding ? 1 : 0;
        if (template.Kind == WikiKind.SmallPrint)
        {
            Builder.EndNote();
        }
        else if (template.Kind == WikiKind.Unknown)
        {
            Builder.EndPhrase();
        }
    }

    private void ReadTag(ReadOnlySpan<char> tag)
    {
        var name = BmTags.NameOf(tag).ToString().ToLowerInvariant();
        var opens = tag[0] != '/' && tag[^1] != '/';
        if (name == "poem")
        {
            _inPoem = opens;
        }

        switch (WikiMarkup.KindOfTag(name))
        {
            case WikiKind.LeftOut when opens:
                _awaitedEnd = $"</{name}>";
                break;
            case WikiKind.Block:
                Builder.EndPassage();
                break;
            case WikiKind.SmallPrint when opens:
                Builder.BeginNote();
                break;
            case WikiKind.SmallPrint:
                Builder.EndNote();
                break;
            case WikiKind.Unknown:
                _warnings.Unknown($"tag <{name}>", "it is left out, and words run on across it", Input.LineNumber);
                break;
        }
    }

    private sealed class Template(WikiKind kind)
    {
        public WikiKind Kind => kind;

        public int Arguments { get; set; }

        public bool IsHiding => Arguments != 1 || kind is WikiKind.Unknown or WikiKind.LeftOut;
    }
}
