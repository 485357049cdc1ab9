using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Cli.Tests;

/// <summary>The tool searches the dictionaries that it finds. Only the test here lets it find any.</summary>
public class FetchedCorporaTests
{
    [SharedFact]
    public void Fetched_headwords_change_the_answers_by_sound()
    {
        string[] arguments = ["to-indic", "摩竭陀", "--no-glossary", "--top", "1", "--explain"];
        var start = new ProcessStartInfo(Path.Join(AppContext.BaseDirectory, "translit"), arguments)
        {
            Environment = { [Repository.CorporaVariable] = Repository.Shared("data") },
            RedirectStandardOutput = true,
        };

        using var tool = Process.Start(start);
        var withHeadwords = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();

        tool.ExitCode.ShouldBe(Tool.Success);
        withHeadwords.ShouldContain("gadha\t");
        withHeadwords.ShouldNotBe(Translit.Run(arguments).ShouldSucceed().Output);
    }

    /// <summary>
    /// Otherwise results would depend on the machine, and each of hundreds of runs would load the headwords again.
    /// </summary>
    [ModuleInitializer]
    internal static void HideCorpora() =>
        Environment.SetEnvironmentVariable(Repository.CorporaVariable, Repository.File("no-corpora"));
}
