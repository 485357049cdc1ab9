using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// The features of a training set that may spell the same CRF++ key as another: all those of templates whose lines
/// start alike, and those with a token that holds a character of its template's separators. They alone are handled as
/// text, and each key gets one row.
/// </summary>
internal sealed class SharedKeys
{
    private readonly FeatureIndex _index;
    private readonly OrderedDictionary<string, long> _counts = [];

    /// <summary>Takes those features out of an index whose rows hold counts.</summary>
    public SharedKeys(FeatureIndex counted)
    {
        _index = counted;
        for (var number = 0; number < counted.Templates.Length; number++)
        {
            var template = counted.Templates[number];
            var overlaps = Array.Exists(
                counted.Templates, other => other != template && Overlap(template.Source, other.Source));
            SpanTemplates |= overlaps;
            var holdsSeparator = TokensWithSeparators(template.Source);
            if (overlaps || Array.Exists(holdsSeparator, tokens => tokens.AsSpan().Contains(true)))
            {
                Take(number, overlaps ? null : holdsSeparator);
            }
        }
    }

    /// <summary>Whether two templates may have a row in common.</summary>
    public bool SpanTemplates { get; }

    /// <summary>Puts back the keys that are frequent enough, in the rows after these.</summary>
    public void AddRows(int minimumCount, int lastStateRow, int lastTransitionRow)
    {
        var matcher = new KeyMatcher(_index);
        foreach (var (key, count) in _counts)
        {
            if (count >= minimumCount)
            {
                ref var lastRow = ref TextModelReader.IsTransition(key) ? ref lastTransitionRow : ref lastStateRow;
                lastRow++;
                matcher.Add(key, lastRow);
            }
        }
    }

    private static bool Overlap(Template left, Template right) => MayStart(left, right) || MayStart(right, left);

    private static bool MayStart(Template shorter, Template longer) => shorter.Cells.Length == 0
        ? shorter.Line == longer.Line
        : longer.Literals[0].StartsWith(shorter.Literals[0], StringComparison.Ordinal);

    /// <summary>For each cell, which of its column's tokens would let the key be cut in another place.</summary>
    private bool[][] TokensWithSeparators(Template template)
    {
        if (template.Cells.Length < 2)
        {
            return [];
        }

        var separators = template.Literals[1..^1];
        var characters = string.Concat(separators);
        var lacksSeparator = Array.Exists(separators, separator => separator == "");
        return Array.ConvertAll(template.Cells, cell =>
        {
            var vocabulary = _index.Vocabularies[cell.Column];
            var holds = new bool[vocabulary.Count];
            for (var id = 1; id < holds.Length; id++)
            {
                holds[id] = lacksSeparator || vocabulary.Name(id).AsSpan().ContainsAny(characters);
            }

            return holds;
        });
    }

    /// <summary>Moves the counts of a template's features to their keys: all, or those with such a token.</summary>
    private void Take(int number, bool[][]? holdsSeparator)
    {
        var template = _index.Templates[number];
        for (var slot = 1; slot < template.Rows.Length; slot++)
        {
            if (template.Rows[slot] == 0)
            {
                continue;
            }

            var tokens = _index.Shapes[template.Shape].TokensOf(slot);
            if (holdsSeparator is null || HasAny(tokens, holdsSeparator))
            {
                var key = _index.KeyOf(new Feature(number, tokens, Row: 0));
                _counts[key] = _counts.GetValueOrDefault(key) + template.Rows[slot];
                template.Rows[slot] = 0;
            }
        }

        static bool HasAny(int[] tokens, bool[][] isMarked)
        {
            for (var cell = 0; cell < tokens.Length; cell++)
            {
                if (isMarked[cell][tokens[cell]])
                {
                    return true;
                }
            }

            return false;
        }
    }
}
