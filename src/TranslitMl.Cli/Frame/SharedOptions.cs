using System.CommandLine;
using System.Globalization;

namespace TranslitMl.Cli.Frame;

/// <summary>The options that mean the same in every command. <see cref="Invocation"/> gives their values.</summary>
internal static class SharedOptions
{
    public static Option<string> Output(string description = "Write to this file instead of standard output.") =>
        new("--output", "-o") { Description = description, HelpName = "FILE" };

    public static Option<string> Model() =>
        new("--model") { Description = "Use this model instead of the shipped one.", HelpName = "ZIP" };

    public static Option<string> Threads() =>
        new("--threads") { Description = "Use at most this many cores. [default: all]", HelpName = "N" };

    public static Option<string> Encoding() => new("--encoding")
    {
        Description = "The input's encoding, such as utf-8, utf-16, big5 or gb18030. [default: detected]",
        HelpName = "NAME",
    };

    /// <summary>
    /// An option that takes one of a few words, in any letter case; the first is the default. Read it with
    /// <see cref="Invocation.Choice"/>.
    /// </summary>
    public static ChoiceOption Choice(string name, string description, params string[] choices) =>
        new(name, description, choices);

    /// <summary>An option that takes one or more files, and may be repeated.</summary>
    public static Option<string[]> Files(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>An option that takes a whole number, and refuses one outside the range.</summary>
    public static Option<int> Integer(
        string name, string description, int defaultValue, int minimum, int maximum = int.MaxValue) => new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => defaultValue,
            CustomParser = result =>
            {
                var given = result.Tokens[^1].Value;
                var isNumber = int.TryParse(given, CultureInfo.InvariantCulture, out var value);
                if (!isNumber || value < minimum || value > maximum)
                {
                    var range = maximum == int.MaxValue ? $"of at least {minimum}" : $"from {minimum} to {maximum}";
                    result.AddError($"{name} takes a whole number {range}, not '{given}'");
                }

                return value;
            },
        };
}
