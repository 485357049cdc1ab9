using TranslitMl.Origins.Words;

namespace TranslitMl.Origins;

/// <summary>Finds the entry of a word in either language, so that its spellings meet whatever their source.</summary>
internal sealed class OriginalIndex
{
    private readonly Dictionary<string, Original> _byForm = [];
    private readonly Dictionary<string, List<Original>> _byPlainForm = [];

    /// <param name="originals">The commonest first. Of two entries with one form, the first stands for both.</param>
    public OriginalIndex(IEnumerable<Original> originals)
    {
        // Sanskrit forms first, so that a row with the Pali alone joins the entry that has both.
        Original[] distinct = [.. originals.Distinct()];
        Add(distinct.Where(original => original.Pali != original.Form));
        Add(distinct.Where(original => original.Pali == original.Form));
    }

    /// <summary>The entry that has exactly this form, letter case and script aside; otherwise null.</summary>
    public Original? FindExactly(string word) => FindIast(IndicForms.Exact(word));

    /// <summary>The same for a word that is already in lower-case IAST.</summary>
    public Original? FindIast(string word) => _byForm.GetValueOrDefault(word);

    /// <summary>
    /// The entry with exactly this form, and then those with a form that differs in diacritics or ending. Diacritics
    /// that are typed, and match, rule the others out.
    /// </summary>
    public IReadOnlyList<Original> Find(string word)
    {
        var alike = _byPlainForm.GetValueOrDefault(IndicForms.Plain(word), []);
        if (FindExactly(word) is not { } exact)
        {
            return alike;
        }

        return System.Text.Ascii.IsValid(word) ? [exact, .. alike.Where(other => other != exact)] : [exact];
    }

    /// <summary>The entry that stands for one of those indexed.</summary>
    public Original Represent(Original original) => FindExactly(original.Form) ?? original;

    private void Add(IEnumerable<Original> originals)
    {
        var added = originals.Where(original => _byForm.TryAdd(IndicForms.Exact(original.Form), original)).ToList();
        foreach (var original in added)
        {
            AddPlain(original.Form, original);
        }

        foreach (var original in added.Where(original => original.Pali is not null))
        {
            _byForm.TryAdd(IndicForms.Exact(original.Pali!), original);
            AddPlain(original.Pali!, original);
        }
    }

    private void AddPlain(string form, Original original)
    {
        var key = IndicForms.Plain(form);
        if (!_byPlainForm.TryGetValue(key, out var alike))
        {
            _byPlainForm[key] = [original];
        }
        else if (!alike.Contains(original))
        {
            alike.Add(original);
        }
    }
}
