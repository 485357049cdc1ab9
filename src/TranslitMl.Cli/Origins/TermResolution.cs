using System.Collections.Concurrent;
using TranslitMl.Cli.Frame;
using TranslitMl.Formats;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Origins;

/// <summary>
/// Resolves the terms of some texts together, once they are all read, with the footnotes of them all.
/// </summary>
internal sealed class TermResolution(Invocation run, OriginResolver resolver, bool readsFootnotes)
{
    private readonly ConcurrentBag<Passage> _glossed = [];

    /// <summary>It is to be read after the last <see cref="Add"/>.</summary>
    public OriginResolver Resolver => field ??= resolver.WithEdition(resolver.ReadFootnotes(_glossed));

    public int Threads => run.Threads;

    /// <summary>Groups terms, with a bar that shows how far it is.</summary>
    public static IReadOnlyList<SpellingGroup> Group(
        Invocation run, SpellingGrouper grouper, IEnumerable<TermCount> terms)
    {
        using var progress = run.ShowProgress("Grouping", total: 1, visible: true);
        return grouper.Group(terms, share => progress.Value = Math.Max(progress.Value, share));
    }

    /// <summary>Keeps a passage's footnotes. Many threads may call it at once.</summary>
    public void Add(Passage passage)
    {
        if (readsFootnotes && passage.Glosses.Count > 0)
        {
            _glossed.Add(passage);
        }
    }

    public IReadOnlyList<SpellingGroup> Group(IEnumerable<TermCount> terms) =>
        Group(run, SpellingGrouper.For(Resolver, run.Threads), terms);
}
