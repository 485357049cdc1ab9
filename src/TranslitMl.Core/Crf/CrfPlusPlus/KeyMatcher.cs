using TranslitMl.Crf.Features;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// CRF++ knows a feature by its expanded line, so two templates, or two ways to cut <c>a/b/c</c>, can be one feature.
/// This turns such keys into integer features: every template and tokens that spell a key get its row.
/// </summary>
internal sealed class KeyMatcher(FeatureIndex index)
{
    // A key of n separators can be cut in about n^cells ways.
    private const int MostCuts = 100_000;

    private int _cuts;

    /// <summary>False if no template can spell the key.</summary>
    public bool Add(string key, int row)
    {
        var matched = false;
        _cuts = 0;
        for (var number = 0; number < index.Templates.Length; number++)
        {
            var template = index.Templates[number].Source;
            if (key.StartsWith(template.Literals[0], StringComparison.Ordinal))
            {
                var match = new Match(key, number, row, new Range[template.Cells.Length]);
                matched |= Cut(match, cell: 0, start: template.Literals[0].Length);
            }
        }

        return matched;
    }

    /// <summary>
    /// Tries each token that one cell could have from here on, and adds a feature for each way that reaches the key's
    /// end. False if there is none.
    /// </summary>
    private bool Cut(Match match, int cell, int start)
    {
        var key = match.Key;
        _cuts++;
        if (_cuts > MostCuts)
        {
            throw new InputException($"the key {Formats.Cells.Quote(key)} can be cut into tokens in too many ways");
        }

        if (cell == match.Tokens.Length)
        {
            if (start == key.Length)
            {
                AddFeature(match);
            }

            return start == key.Length;
        }

        var matched = false;
        var separator = index.Templates[match.Template].Source.Literals[cell + 1];
        var lastEnd = key.Length - separator.Length;
        var firstEnd = cell == match.Tokens.Length - 1 ? Math.Max(start + 1, lastEnd) : start + 1;
        for (var end = firstEnd; end <= lastEnd; end++)
        {
            if (key.AsSpan(end).StartsWith(separator, StringComparison.Ordinal))
            {
                match.Tokens[cell] = start..end;
                matched |= Cut(match, cell + 1, end + separator.Length);
            }
        }

        return matched;
    }

    private void AddFeature(Match match)
    {
        var cells = index.Templates[match.Template].Source.Cells;
        var ids = new int[cells.Length];
        for (var cell = 0; cell < ids.Length; cell++)
        {
            var vocabulary = (TextVocabulary)index.Vocabularies[cells[cell].Column];
            ids[cell] = vocabulary.Add(match.Key.AsSpan(match.Tokens[cell]));
        }

        index.Add(new Feature(match.Template, ids, match.Row));
    }

    /// <summary>A key being fitted to one template, with where in it each cell's token lies so far.</summary>
    private readonly record struct Match(string Key, int Template, int Row, Range[] Tokens);
}
