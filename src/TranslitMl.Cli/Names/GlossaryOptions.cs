using System.CommandLine;
using TranslitMl.Cli.Frame;

namespace TranslitMl.Cli.Names;

/// <summary>Which known answers come before those found by sound.</summary>
/// <param name="IsOn">False for sound alone.</param>
/// <param name="Path">The user's own pairs, which come before the shipped ones; null if there are none.</param>
internal sealed record GlossaryChoice(bool IsOn, string? Path);

/// <summary><c>--glossary FILE</c> and <c>--no-glossary</c>, which mean the same in every command.</summary>
internal sealed class GlossaryOptions
{
    private readonly Option<string> _glossary = new("--glossary")
    {
        Description = "A table of your own pairs, which come first.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _noGlossary = new("--no-glossary")
    {
        Description = "Go by sound alone, with no table of known answers.",
    };

    public IEnumerable<Option> All => [_glossary, _noGlossary];

    public GlossaryChoice Read(Invocation run)
    {
        var choice = new GlossaryChoice(IsOn: !run.Get(_noGlossary), run.Get(_glossary));
        if (!choice.IsOn && choice.Path is not null)
        {
            throw new UsageException("--glossary and --no-glossary cannot be given together");
        }

        return choice;
    }
}
