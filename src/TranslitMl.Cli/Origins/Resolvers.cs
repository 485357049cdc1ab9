using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Names;
using TranslitMl.Datasets;
using TranslitMl.Models;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Origins;

/// <summary>Sets a resolver up as the command line asks.</summary>
internal static class Resolvers
{
    /// <summary>
    /// The shipped model and glossary, the user's glossary, and the headwords that have been fetched.
    /// </summary>
    public static OriginResolver Shipped(Invocation run, GlossaryChoice choice) =>
        Pretrained.Origins(Options(run, choice) with { Glossary = choice.IsOn ? null : Glossary.Empty });

    /// <summary>
    /// The resolver for <c>--model</c>, or else the shipped one; null if the model is one that no resolver takes. Who
    /// names a model wants its answers, so then the shipped glossary is off.
    /// </summary>
    public static OriginResolver? Load(Invocation run, GlossaryChoice choice)
    {
        if (run.LoadModel(model => model) is not { } own)
        {
            return Shipped(run, choice);
        }

        return OriginResolver.ModelIn(own) is null ? null : new OriginResolver(own, Options(run, choice));
    }

    public static UsageException NeedsResolver(string option) =>
        new($"{option} needs a to-indic model that this release trained with its default recipe");

    private static OriginOptions Options(Invocation run, GlossaryChoice choice) => new()
    {
        UserGlossary = choice.Path is null ? Glossary.Empty : ReadGlossary(run, choice.Path),
        Headwords = FetchedHeadwords(),
    };

    private static Glossary ReadGlossary(Invocation run, string path)
    {
        using var input = run.Open(path);
        return new Glossary(GlossaryTable.Read(input));
    }

    private static IEnumerable<string> FetchedHeadwords()
    {
        foreach (var word in Corpora.Find()?.IndicHeadwords() ?? [])
        {
            yield return word;
        }
    }
}
