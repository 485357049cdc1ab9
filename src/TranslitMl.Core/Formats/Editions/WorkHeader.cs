namespace TranslitMl.Formats.Editions;

/// <summary>What a file's header says of its work.</summary>
/// <param name="Title">The title, such as 妙法蓮華經.</param>
/// <param name="Byline">The author or translator, such as 姚秦 鳩摩羅什譯.</param>
/// <param name="Id">The name by which a table tells its works apart.</param>
internal sealed record WorkHeader(string? Title, string? Byline = null, string? Id = null);
