using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Html.Parser.Tokens.Struct;
using AngleSharp.Text;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents.Html;

/// <summary>Reads the text that a page shows. A block is a passage, and an inline tag splits no word.</summary>
internal sealed partial class HtmlReader
{
    // The tokenizer compares each attribute of a tag with all the others.
    private const int MostAttributes = 16;

    private readonly TextInput _input;
    private readonly ReadingOptions _options;
    private readonly PassageBuilder _builder;
    private readonly SmallPrint _smallPrint;
    private readonly OpenElements _open = new();
    private long _line = 1;
    private long _locatedLine;
    private bool _hasPrintedLines;
    private bool _followsLatin;
    private long _shownLength;
    private long _hiddenLength;

    /// <param name="input">The page.</param>
    /// <param name="file">The file that the passages are said to be from.</param>
    /// <param name="options">The user's choices.</param>
    public HtmlReader(TextInput input, string file, ReadingOptions options)
    {
        _input = input;
        _options = options;
        _builder = new PassageBuilder(file, () => _line);
        _smallPrint = new SmallPrint(_builder);
    }

    /// <summary>What stands before a line's number in a location: the chapter, in a book.</summary>
    public string LinePrefix { get; init; } = "";

    private bool IsShown => (_open.Effects & (Effects.LeftOut | Effects.Hidden)) == Effects.None;

    public IEnumerable<Passage> Read()
    {
        var page = ReadWhole();
        using var source = new TextSource(new StringTextSource(page));
        using var tokenizer = new HtmlTokenizer(source, HtmlEntityProvider.ResolverExtended)
        {
            SkipComments = true,
            SkipScriptText = true,
            IsAcceptingCharacterData = true,
            ShouldEmitAttribute = (ref StructHtmlToken tag, ReadOnlyMemory<char> name) =>
                tag.Attributes.Count < MostAttributes && HtmlElements.IsOfUse(name.ToString()),
        };

        // The tokenizer's own line numbers stop at 65,535.
        var counted = 0;
        var line = 1L;
        HtmlToken token;
        do
        {
            token = tokenizer.Get();
            var start = Math.Clamp(token.Position.Index, counted, page.Length);
            line += page.AsSpan(counted..start).Count('\n');
            counted = start;
            _line = line;
            Handle(token, tokenizer);
            while (_builder.TryTake(out var passage))
            {
                yield return passage;
            }
        }
        while (token.Type != HtmlTokenType.EndOfFile);

        if (_hiddenLength > _shownLength)
        {
            _options.Warn(_input.Name, null, "most of the page's text is hidden, and is left out");
        }
    }

    /// <summary>Such as 12, [3], [A1], [＊] or (註 4).</summary>
    [GeneratedRegex(@"^\s*[\[［(（〔【]?(?:[A-Za-z註注] ?)?[\d*＊†]{1,8}[\]］)）〕】]?\s*$")]
    private static partial Regex FootnoteMark();

    private static char ToHalfWidth(char unit) => unit is >= '！' and <= '～' ? (char)(unit - '！' + '!') : unit;

    private static PassageRole RoleOf(Effects effects) => effects switch
    {
        _ when effects.HasFlag(Effects.Byline) => PassageRole.Byline,
        _ when effects.HasFlag(Effects.Heading) => PassageRole.Heading,
        _ when effects.HasFlag(Effects.Preface) => PassageRole.Preface,
        _ => PassageRole.MainText,
    };

    private string ReadWhole()
    {
        var page = new StringBuilder();
        var block = new char[TextInput.LengthToJudgeBy];
        while (_input.Read(block) is > 0 and var length)
        {
            page.Append(block, 0, length);
            if (page.Length > DocumentLimits.TextLength)
            {
                throw new InputException(_input.Name, null, Limits.TooLong("the page", DocumentLimits.TextLength));
            }
        }

        return page.ToString().Replace("\r\n", "\n").Replace('\r', '\n');
    }

    private void Handle(HtmlToken token, HtmlTokenizer tokenizer)
    {
        switch (token.Type)
        {
            case HtmlTokenType.Character when IsShown:
                AddText(token.Data);
                break;
            case HtmlTokenType.Character when !_open.Effects.HasFlag(Effects.LeftOut):
                _hiddenLength += token.Data.AsSpan().Trim().Length;
                break;
            case HtmlTokenType.StartTag:
                var tag = token.AsTag();
                tokenizer.State = tag.IsSelfClosing ? HtmlParseMode.PCData : HtmlElements.ModeOf(tag.Name);
                Start(tag);
                break;
            case HtmlTokenType.EndTag:
                End(token.Name);
                break;
            case HtmlTokenType.EndOfFile:
                _builder.EndParagraph();
                break;
        }
    }

    private void Start(HtmlTagToken tag)
    {
        _open.CloseBefore(tag.Name);
        _smallPrint.IsOn = _open.Effects.HasFlag(Effects.SmallPrint);
        var effects = HtmlElements.EffectsOf(tag, isEdition: _hasPrintedLines);
        if (!_open.Effects.HasFlag(Effects.LeftOut) && HtmlElements.FindPrintedLine(tag) is { } printedLine)
        {
            // Editions put a space beside the mark, even within a word, and some print the line's number in it.
            _builder.Location = printedLine;
            _builder.WrapLine();
            _hasPrintedLines = true;
            effects = Effects.LeftOut;
        }

        if (IsShown && (effects & (Effects.LeftOut | Effects.Hidden)) == Effects.None)
        {
            Break(tag.Name);
        }

        // XHTML closes any element so, and pages that mix the two mean the same by it.
        if (!tag.IsSelfClosing && !HtmlElements.IsVoid(tag.Name))
        {
            _open.Open(tag.Name, effects);
        }

        if (_open.Depth > DocumentLimits.HtmlDepth)
        {
            var cause = Limits.TooMany("the page", DocumentLimits.HtmlDepth, "elements open at once");
            throw new InputException(_input.Name, _line, cause);
        }
    }

    private void End(string name)
    {
        var wasShown = IsShown;
        _open.Close(name);
        _smallPrint.IsOn = _open.Effects.HasFlag(Effects.SmallPrint);
        if (wasShown)
        {
            Break(name);
        }
    }

    private void Break(string name)
    {
        if (name == "br")
        {
            BreakLine();
        }
        else if (HtmlElements.IsBlock(name))
        {
            _smallPrint.IsOn = false;
            _builder.EndParagraph();
        }
    }

    private void BreakLine()
    {
        _builder.WrapLine();
        if (!_options.JoinLines || _builder.AtSentenceEnd)
        {
            _builder.EndPassage();
        }
    }

    private void AddText(string text)
    {
        var effects = _open.Effects;
        if (effects.HasFlag(Effects.MayBeMark) && !_followsLatin && FootnoteMark().IsMatch(text))
        {
            return;
        }

        if (effects.HasFlag(Effects.RareCharacter) && text is ['[' or '［', .., ']' or '］'])
        {
            var composition = string.Concat(text.Select(ToHalfWidth));
            text = (_options.RareCharacters ?? RareCharacters.None).ByComposition(composition);
        }

        _smallPrint.IsOn = effects.HasFlag(Effects.SmallPrint);
        _builder.Role = RoleOf(effects);
        _shownLength += text.AsSpan().Trim().Length;
        _followsLatin = text is [.., var last] && char.IsAsciiLetterOrDigit(last);
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (range.Start.Value > 0)
            {
                StartSourceLine(effects);
            }

            Locate();
            _smallPrint.Append(text.AsSpan(range));
        }
    }

    private void StartSourceLine(Effects effects)
    {
        _line++;
        if (effects.HasFlag(Effects.Preformatted))
        {
            BreakLine();
        }
        else
        {
            _builder.WrapLine();
        }
    }

    private void Locate()
    {
        if (!_hasPrintedLines && _locatedLine != _line)
        {
            _locatedLine = _line;
            _builder.Location = LinePrefix + _line.ToString(CultureInfo.InvariantCulture);
        }
    }
}
