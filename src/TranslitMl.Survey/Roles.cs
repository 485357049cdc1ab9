namespace TranslitMl.Survey;

/// <summary>The parts of a book. A query credits the translator with the words of those that it is given.</summary>
[Flags]
public enum Roles
{
    /// <summary>No part.</summary>
    None = 0,

    /// <summary>The work's own prose and verse.</summary>
    MainText = 1,

    /// <summary>Titles, which are often a cataloguer's.</summary>
    Heading = 2,

    /// <summary>The lines that name authors and translators.</summary>
    Byline = 4,

    /// <summary>Prefaces and postfaces.</summary>
    Preface = 8,

    /// <summary>Notes in small print.</summary>
    SmallPrint = 16,

    /// <summary>Colophons, and other texts that the edition appends.</summary>
    Appendix = 32,

    /// <summary>The whole book.</summary>
    All = MainText | Heading | Byline | Preface | SmallPrint | Appendix,
}

/// <summary>The words for <see cref="Roles"/> in the file and in the tool.</summary>
internal static class RoleNames
{
    public static IReadOnlyList<Roles> Each { get; } =
        [Roles.MainText, Roles.Heading, Roles.Byline, Roles.Preface, Roles.SmallPrint, Roles.Appendix];

    public static string ToName(this Roles role) => role switch
    {
        Roles.MainText => "main",
        Roles.Heading => "heading",
        Roles.Byline => "byline",
        Roles.Preface => "preface",
        Roles.SmallPrint => "small-print",
        Roles.Appendix => "appendix",
        _ => throw new ArgumentOutOfRangeException(nameof(role)),
    };

    /// <summary>The role of that name, or <see cref="Roles.None"/>.</summary>
    public static Roles Parse(string name) => Each.FirstOrDefault(role => role.ToName() == name);

    /// <summary>A list for SQL's <c>IN</c>.</summary>
    public static string ToSql(this Roles roles) =>
        $"({string.Join(", ", Each.Where(role => roles.HasFlag(role)).Select(role => $"'{role.ToName()}'"))})";
}
