using TranslitMl.Formats;
using TranslitMl.Mantras;

namespace TranslitMl.Datasets;

/// <summary>Passages to learn mantras from, out of the blocks that CBETA marks as dharani.</summary>
internal static class DharaniMarkup
{
    private const string Dharani = "dharani";
    private const string BlockBreak = "\u3000";

    // A few rituals have most of the markup, and would drown the other works.
    private const int MostFromOneWork = 12;

    // The middle of a long mantra teaches nothing new.
    private const int LongestWhole = 240;

    // The markup misses many mantras, so only the text next to a marked one is trusted to be prose.
    private const int Context = 24;

    // Of the works that seem to have no mantra, one block in so many stands for prose.
    private const int ProseEvery = 8;

    // A work with any of these may have a mantra that is not marked, so it cannot stand for prose.
    private static readonly string[] Signs =
    [
        "唵", "嗡", "吽", "呪曰", "咒曰", "呪言", "呪云", "咒云", "明曰", "真言", "密言", "陀羅尼曰", "陀羅尼句", "二合",
        "莎訶", "莎呵", "娑訶", "娑呵", "婆訶", "婆呵", "婆賀", "娑嚩", "姪他", "地夜他", "揭諦", "揭帝",
    ];

    /// <param name="works">Each work's blocks in order.</param>
    public static IEnumerable<LabelledText> Passages(
        IEnumerable<IGrouping<string, (string Kind, string Text)>> works) =>
        works.SelectMany(work => work.Any(block => block.Kind == Dharani) ? Mantras(work.Key, [.. work]) : Prose(work));

    private static IEnumerable<LabelledText> Prose(IGrouping<string, (string Kind, string Text)> work)
    {
        if (work.Any(block => Signs.Any(sign => block.Text.Contains(sign, StringComparison.Ordinal))))
        {
            return [];
        }

        return work.Where((_, index) => index % ProseEvery == 0)
            .Select(block => new LabelledText(work.Key, block.Text, []));
    }

    private static IEnumerable<LabelledText> Mantras(string work, List<(string Kind, string Text)> blocks)
    {
        List<LabelledText> passages = [];
        for (var start = 0; start < blocks.Count; start++)
        {
            var marked = blocks.Skip(start)
                .TakeWhile(block => block.Kind == Dharani)
                .Select(block => block.Text)
                .ToList();
            if (marked.Count == 0)
            {
                continue;
            }

            var before = start == 0 ? "" : Tail(blocks[start - 1].Text, Context) + BlockBreak;
            start += marked.Count;
            var after = start == blocks.Count ? "" : BlockBreak + Head(blocks[start].Text, Context);
            var mantra = Shorten(string.Join(BlockBreak, marked));
            if (Syllables.Read(mantra, 0..mantra.Length) is [var first, .., var last] syllables
                && !IsGlossed(syllables))
            {
                var run = (before.Length + first.Range.Start.Value)..(before.Length + last.Range.End.Value);
                passages.Add(new LabelledText(work, before + mantra + after, []) { Mantras = [run] });
            }
        }

        var step = (passages.Count / MostFromOneWork) + 1;
        return passages.Where((_, index) => index % step == 0);
    }

    /// <summary>A mantra with its words glossed looks like a glossed list of names, which is far commoner.</summary>
    private static bool IsGlossed(List<Syllable> syllables) =>
        syllables.Count(syllable => syllable.Gap.HasFlag(Gap.OtherNote)) > 1;

    private static string Shorten(string mantra) =>
        mantra.Length <= LongestWhole ? mantra : Head(mantra, LongestWhole / 2) + Tail(mantra, LongestWhole / 2);

    /// <summary>About the first so many units, without half a note.</summary>
    private static string Head(string text, int length)
    {
        var head = text[..Math.Min(length, text.Length)];
        var opening = head.LastIndexOf('（');
        return opening > head.LastIndexOf('）') ? head[..opening] : head;
    }

    private static string Tail(string text, int length)
    {
        var tail = text[Math.Max(0, text.Length - length)..];
        var closing = tail.IndexOf('）', StringComparison.Ordinal);
        var isHalf = closing >= 0 && !tail.AsSpan(0, closing).Contains('（');
        return isHalf ? tail[(closing + 1)..] : tail;
    }
}
