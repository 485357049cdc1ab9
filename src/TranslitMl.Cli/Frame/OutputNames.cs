namespace TranslitMl.Cli.Frame;

/// <summary>The output's name never chooses its format, but it shows what the user may have meant.</summary>
internal static class OutputNames
{
    /// <summary>Warns if no format was given, and the name of --output suggests one that is not the default.</summary>
    public static void WarnOfMismatch(Invocation run, ChoiceOption format)
    {
        var extension = Path.GetExtension(run.OutputPath)?.ToLowerInvariant();
        string[] suggested = extension switch
        {
            ".html" or ".htm" => ["html"],
            ".xlsx" or ".xls" => ["xlsx"],
            ".csv" => ["csv"],
            ".json" or ".jsonl" => ["json", "jsonl"],
            ".xml" or ".tei" => ["tei", "news"],
            ".docx" or ".pdf" or ".gz" or ".zip" => [extension],
            _ => [],
        };
        if (run.Get(format) is not null || suggested is [] || suggested.Contains(format.Choices[0]))
        {
            return;
        }

        var advice = format.Choices.Intersect(suggested).FirstOrDefault() is { } choice
            ? $"; add --format {choice} if you meant that"
            : "";
        run.Warn($"{run.OutputPath} is written as {format.Choices[0]}, whatever its name{advice}");
    }
}
