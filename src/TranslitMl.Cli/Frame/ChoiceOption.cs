using System.CommandLine;

namespace TranslitMl.Cli.Frame;

/// <summary>An option that takes one of a few words. The first is the default.</summary>
internal sealed class ChoiceOption : Option<string>
{
    public ChoiceOption(string name, string description, string[] choices)
        : base(name)
    {
        Choices = choices;
        Description = $"{description} [default: {choices[0]}]";
        HelpName = string.Join('|', choices);
    }

    public string[] Choices { get; }
}
