using System.Buffers;
using System.Text.RegularExpressions;

namespace TranslitMl.Formats.Editions;

/// <summary>
/// Watches a file's passages for signs of a misreading: no Chinese, or markup that was taken for text.
/// </summary>
internal sealed partial class TextCheck(string file, ReadingOptions options, bool looksForMarkup)
{
    /// <summary>How much of the text is searched for markup. A format shows itself early.</summary>
    private const int SampleLength = 1 << 16;

    /// <summary>
    /// Text is full of markup if it has this many marks, and no more characters to each than the next.
    /// </summary>
    private const int FewestMarks = 3;
    private const int MostCharactersPerMark = 200;

    private static readonly SearchValues<char> MarkCharacters = SearchValues.Create("<{[&\\0123456789");

    private bool _hasText;
    private bool _hasChinese;
    private int _sampled = looksForMarkup ? 0 : SampleLength;
    private int _marks;
    private bool _markCutsWords;
    private string _example = "";

    public void Add(Passage passage)
    {
        if (!_hasChinese)
        {
            _hasChinese = HanText.IsIn(passage.Text);
            _hasText |= !string.IsNullOrWhiteSpace(passage.Text);
        }

        if (_sampled < SampleLength)
        {
            var sample = passage.Text.AsSpan(0, Math.Min(passage.Text.Length, SampleLength - _sampled));
            _sampled += sample.Length + 1;
            if (sample.ContainsAny(MarkCharacters))
            {
                CountMarks(sample);
            }
        }
    }

    /// <param name="expectsText">Whether it is worth a warning if the file gave no text at all.</param>
    public void Finish(bool expectsText)
    {
        if (!_hasChinese && (_hasText || expectsText))
        {
            options.Warn(file, null, "no Chinese text was found");
        }
        else if (_markCutsWords || (_marks >= FewestMarks && _marks * MostCharactersPerMark >= _sampled))
        {
            options.Warn(file, null, $"markup such as '{_example}' is not known, and was read as text");
        }
    }

    /// <summary>A tag, a template or link, an entity, a TeX or RTF command, or a reference that heads a line.</summary>
    [GeneratedRegex("""
        </?[A-Za-z][^<>]{0,60}> | \{\{[^{}]{0,40}\}\} | \[\[[^\[\]]{1,40}\]\] | &\#?[A-Za-z0-9-]{2,10};
        | \\[A-Za-z]{2,20} | ^[A-Za-z]{1,4}[0-9]{2}[A-Za-z0-9_.,-]{4,30}
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Markup();

    private void CountMarks(ReadOnlySpan<char> text)
    {
        foreach (var match in Markup().EnumerateMatches(text))
        {
            var end = match.Index + match.Length;
            _markCutsWords |= HanText.Ends(text[..match.Index]) && HanText.Starts(text[end..]);
            _marks++;
            if (_marks == 1)
            {
                _example = text[match.Index..end].ToString();
            }
        }
    }
}
