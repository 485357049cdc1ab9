namespace TranslitMl.Survey;

/// <summary>A work of a survey, as its header and the catalogues describe it. What is not known is empty.</summary>
/// <param name="Code">CBETA's number, such as <c>T0099</c>; or else its name in its table, or its file's.</param>
/// <param name="Title">The title.</param>
/// <param name="Translator">Who made the Chinese text, as translator or author. Joint names are joined by 、.</param>
/// <param name="Dynasty">The dynasty, under one name for each.</param>
/// <param name="Years">When it was made, or null.</param>
/// <param name="IsDoubtful">Whether a catalogue doubts the ascription, and with it the date.</param>
public sealed record Work(
    string Code, string Title, string Translator, string Dynasty, YearRange? Years, bool IsDoubtful)
{
    /// <summary>The order of attestation: by the latest possible year, with doubtful and undated works last.</summary>
    internal static IComparer<Work> ByDate { get; } = Comparer<Work>.Create(CompareDates);

    internal string TranslatorLabel => Qualify(Translator);

    internal string DynastyLabel => Qualify(Dynasty);

    internal string DateLabel => Qualify(Years?.ToString() ?? "");

    private static int CompareDates(Work first, Work second)
    {
        var order = SortKey(first).CompareTo(SortKey(second));
        return order != 0 ? order : string.CompareOrdinal(first.Code, second.Code);

        static (bool IsUndated, bool IsDoubtful, int? Latest, int? Earliest) SortKey(Work work) =>
            (work.Years is null, work.IsDoubtful, work.Years?.Latest, work.Years?.From);
    }

    private string Qualify(string claim) => IsDoubtful && claim.Length > 0 ? claim + "?" : claim;
}
