using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Survey.Pages;
using TranslitMl.Survey;
using TranslitMl.Text;

namespace TranslitMl.Cli.Survey;

/// <summary><c>survey sounds</c>: which characters write which syllables.</summary>
internal sealed class SoundsCommand : QueryCommand
{
    private static readonly string[] Examples =
    [
        "translit survey sounds dha --survey canon.db",
        "translit survey sounds 竭 --survey canon.db --by dynasty",
    ];

    private readonly Argument<string> _sought = Subject(
        "SYLLABLE or CHARACTER", "Indic letters, where plain ones stand for any diacritics, or one Chinese character.");

    public ToolCommand Create() => Create(
        "sounds", "List which characters write a syllable, in attested pairs.", Examples, _sought, By, RolesOption);

    protected override Answer Ask(Invocation run, CanonSurvey survey)
    {
        var sought = run.Get(_sought)!.Trim();
        if (Scripts.HasChinese(sought) && Characters.ToScalars(sought).Length > 1)
        {
            throw new UsageException($"give one character, not '{sought}'; 'survey spellings' takes a word");
        }

        var grouping = ReadGrouping(run);
        var roles = ReadRoles(run);
        var rows = survey.FindSounds(sought, grouping, roles);
        if (rows.Count == 0)
        {
            run.Warn($"no term of the survey with an attested original has '{sought}'");
        }

        return new Answer(
            ResultTable.Of(rows, NameOf(grouping)),
            (json, row) => json.WriteRows("terms", ResultTable.Of(rows[row].Examples)),
            () => SoundsPage.Make(survey, sought, rows, roles));
    }
}
