using System.Net;

namespace TranslitMl.Formats.Editions;

/// <summary>What a template or a tag does in Wikisource's markup.</summary>
internal enum WikiKind
{
    Unknown,
    Inline,
    Block,
    SmallPrint,
    LeftOut,
}

/// <summary>The text that each piece of MediaWiki's markup shows.</summary>
internal static class WikiMarkup
{
    public static ReadOnlySpan<char> NameOfTemplate(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('|', '}', '{');
        var name = end < 0 ? text : text[..end];

        // The caller's bound on the search may have cut a character in two.
        return name is [.., var last] && char.IsHighSurrogate(last) ? name[..^1] : name;
    }

    public static WikiKind KindOfTemplate(string name) => name.ToLowerInvariant() switch
    {
        "*" or "注" or "註" or "annotate" or "small" or "sk notes" or "雙行註文" => WikiKind.SmallPrint,

        // A reading with its variants, a rare character with its description, a name, a title, a year, or a style.
        "另" or "另2" or "參" or "!" or "僻字" or "專" or "propernoun" or "書" or "yl" or "ul" or "u" => WikiKind.Inline,
        "center" or "right" or "big" or "larger" or "quote" or "sk anchor" or "ruby" => WikiKind.Inline,
        "header" or "header2" or "footer" or "skqs header" or "skqs footer" or "textquality" => WikiKind.LeftOut,
        "reflist" or "檢索" or "gap" or "-" or ['p', 'd', '-', ..] or [.., '作', '品'] => WikiKind.LeftOut,
        _ => WikiKind.Unknown,
    };

    public static WikiKind KindOfTag(string name) => name switch
    {
        "ref" or "references" or "noinclude" or "gallery" or "math" or "rt" or "rp" => WikiKind.LeftOut,
        "poem" or "p" or "div" or "br" or "hr" or "center" or "blockquote" or "pre" or "li" or "td" => WikiKind.Block,
        "small" or "sub" => WikiKind.SmallPrint,
        "onlyinclude" or "includeonly" or "nowiki" or "section" or "span" or "font" => WikiKind.Inline,
        "ruby" or "rb" or "b" or "i" or "u" or "s" or "em" or "strong" or "big" or "sup" => WikiKind.Inline,
        _ => WikiKind.Unknown,
    };

    /// <summary>The label of <c>[[page|label]]</c>. A category, a picture or another language shows no text.</summary>
    public static ReadOnlySpan<char> TextOfLink(ReadOnlySpan<char> link)
    {
        var bar = link.IndexOf('|');
        var target = bar < 0 ? link : link[..bar];
        var colon = target.IndexOf(':');
        var prefix = colon > 0 ? target[..colon].ToString().ToLowerInvariant() : "";
        var isLanguage = bar < 0 && prefix.Length is (2 or 3) && prefix.All(char.IsAsciiLetter);
        if (isLanguage || prefix is "category" or "分類" or "分类" or "file" or "image" or "檔案" or "文件")
        {
            return [];
        }

        return link[(bar + 1)..];
    }

    /// <summary>The text of <c>-{text}-</c>, or the traditional form in <c>-{zh-hans:a;zh-hant:b}-</c>.</summary>
    public static ReadOnlySpan<char> TextOfConversion(ReadOnlySpan<char> content)
    {
        // These flags set a rule or the page's title, and show nothing.
        if (content is ['H' or 'T' or '-', '|', ..])
        {
            return [];
        }

        content = content is [_, '|', .. var flagged] ? flagged : content;
        if (!content.TrimStart().StartsWith("zh") || !content.Contains(':'))
        {
            return content;
        }

        var form = content[Math.Max(0, content.IndexOf("zh-hant:"))..];
        form = form[(form.IndexOf(':') + 1)..];
        return form.IndexOf(';') is >= 0 and var end ? form[..end] : form;
    }

    public static string TextOfEntity(ReadOnlySpan<char> entity)
    {
        var text = WebUtility.HtmlDecode(entity.ToString());
        return text is [var only] && char.IsSurrogate(only) ? RareCharacters.Unknown : text;
    }
}
