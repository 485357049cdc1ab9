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
                matched |= Cut(key, template.Literals[0].Length, new Range[template.Cells.Length], 0, number, row);
            }
        }

        return matched;
    }

    private bool Cut(string key, int start, Range[] tokens, int cell, int number, int row)
    {
        var template = index.Templates[number].Source;
        _cuts++;
        if (_cuts > MostCuts)
        {
            throw new InputException($"the key {Formats.Cells.Quote(key)} can be cut into tokens in too many ways");
        }

        if (cell == tokens.Length)
        {
            if (start == key.Length)
            {
                var vocabularies = template.Cells.Select(at => (TextVocabulary)index.Vocabularies[at.Column]);
                var ids = vocabularies.Zip(tokens, (vocabulary, token) => vocabulary.Add(key.AsSpan(token)));
                index.Add(new Feature(number, [.. ids], row));
            }

            return start == key.Length;
        }

        var matched = false;
        var separator = template.Literals[cell + 1];
        var lastEnd = key.Length - separator.Length;
        var firstEnd = cell == tokens.Length - 1 ? Math.Max(start + 1, lastEnd) : start + 1;
        for (var end = firstEnd; end <= lastEnd; end++)
        {
            if (key.AsSpan(end).StartsWith(separator, StringComparison.Ordinal))
            {
                tokens[cell] = start..end;
                matched |= Cut(key, end + separator.Length, tokens, cell + 1, number, row);
            }
        }

        return matched;
    }
}
