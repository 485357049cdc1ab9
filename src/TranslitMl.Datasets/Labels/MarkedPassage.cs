using System.Text;

namespace TranslitMl.Datasets.Labels;

/// <summary>
/// Text with <c>[ ]</c> round each span and <c>{ }</c> round each mantra. A backslash escapes a mark.
/// </summary>
internal sealed record MarkedPassage(Rune[] Characters, IReadOnlyList<Stretch> Spans, IReadOnlyList<Stretch> Runs)
{
    private const string Escaped = @"[]{}\";

    public static MarkedPassage Parse(string marked)
    {
        List<Rune> characters = [];
        var spans = new MarkPairs('[', ']');
        var runs = new MarkPairs('{', '}');
        Rune[] written = [.. marked.EnumerateRunes()];
        for (var index = 0; index < written.Length; index++)
        {
            if (written[index].Value == '\\' && index + 1 < written.Length && NeedsEscape(written[index + 1]))
            {
                index++;
                characters.Add(written[index]);
            }
            else if (runs.Take(written[index], characters.Count))
            {
                spans.RequireClosed();
            }
            else if (!spans.Take(written[index], characters.Count))
            {
                characters.Add(written[index]);
            }
        }

        spans.RequireClosed();
        runs.RequireClosed();
        return new MarkedPassage([.. characters], spans.Stretches, runs.Stretches);
    }

    /// <summary>Plain text as it must be written for none of it to read as a mark.</summary>
    public static string Escape(string text) => text.AsSpan().ContainsAny(Escaped)
        ? new MarkedPassage([.. text.EnumerateRunes()], [], []).ToString()
        : text;

    public override string ToString()
    {
        var marksBefore = new string?[Characters.Length + 1];
        Mark(Spans.Select(span => span.End), ']');
        Mark(Runs.Select(run => run.End), '}');
        Mark(Runs.Select(run => run.Offset), '{');
        Mark(Spans.Select(span => span.Offset), '[');

        var marked = new StringBuilder();
        foreach (var (index, character) in Characters.Index())
        {
            marked.Append(marksBefore[index]);
            marked.Append(NeedsEscape(character) ? @"\" : "");
            marked.Append(character.ToString());
        }

        return marked.Append(marksBefore[^1]).ToString();

        void Mark(IEnumerable<int> places, char mark)
        {
            foreach (var place in places)
            {
                marksBefore[place] += mark;
            }
        }
    }

    private static bool NeedsEscape(Rune character) => character.IsAscii && Escaped.Contains((char)character.Value);

    /// <summary>Pairs the opening and closing marks of one kind.</summary>
    private sealed class MarkPairs(char opening, char closing)
    {
        private int? _start;

        public List<Stretch> Stretches { get; } = [];

        /// <summary>Notes a character at this place of the text, and says whether it is one of the marks.</summary>
        public bool Take(Rune character, int place)
        {
            if (character.Value == opening)
            {
                RequireClosed();
                _start = place;
                return true;
            }

            if (character.Value != closing)
            {
                return false;
            }

            if (_start is not { } start || start == place)
            {
                throw new InputException($"'{closing}' closes no text");
            }

            Stretches.Add(new Stretch(start, place - start));
            _start = null;
            return true;
        }

        public void RequireClosed()
        {
            if (_start is not null)
            {
                throw new InputException($"'{opening}' has no '{closing}'");
            }
        }
    }
}
