using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents;

/// <summary>
/// Adds text to a paragraph or to its note. Parentheses round a whole note only set it off, and are dropped.
/// </summary>
internal sealed class SmallPrint(PassageBuilder builder)
{
    private bool _isOn;
    private bool _isAtStart;
    private bool _isInParentheses;
    private char? _heldBack;

    /// <summary>Whether the text that comes next is small print.</summary>
    public bool IsOn
    {
        get => _isOn;
        set
        {
            if (value == _isOn)
            {
                return;
            }

            _isOn = value;
            _isAtStart = value;
            _isInParentheses = false;
            _heldBack = null;
            if (value)
            {
                builder.BeginNote();
            }
            else
            {
                builder.EndNote();
            }
        }
    }

    public void Append(ReadOnlySpan<char> text)
    {
        if (_isOn && !text.IsWhiteSpace())
        {
            text = WithoutParentheses(text);
        }

        builder.Append(text);
    }

    private ReadOnlySpan<char> WithoutParentheses(ReadOnlySpan<char> text)
    {
        if (_isAtStart && text is ['(' or '（' or '〈', ..])
        {
            _isInParentheses = true;
            text = text[1..];
        }

        // Only the next piece of text shows whether a closing parenthesis was the note's last character.
        if (_heldBack is { } parenthesis)
        {
            builder.Append([parenthesis]);
        }

        _isAtStart = false;
        _heldBack = _isInParentheses && text is [.., ')' or '）' or '〉'] ? text[^1] : null;
        return _heldBack is null ? text : text[..^1];
    }
}
