using TranslitMl.Cli.Frame;
using TranslitMl.Cli.Names;
using TranslitMl.Datasets;
using TranslitMl.Models;
using TranslitMl.Origins;

namespace TranslitMl.Cli.Origins;

/// <summary>
/// Sets a resolver up as the command line asks. Whatever else changes its answers is said on standard error.
/// </summary>
internal static class Resolvers
{
    /// <summary>The shipped model and glossary, the user's glossary, and any headwords that were fetched.</summary>
    public static OriginResolver Shipped(Invocation run, GlossaryChoice choice) =>
        Pretrained.Origins(Options(run, choice));

    /// <summary>The same with the model of <c>--model</c>, if there is one; null if no resolver takes it.</summary>
    public static OriginResolver? Load(Invocation run, GlossaryChoice choice)
    {
        if (run.LoadModel(model => model) is not { } own)
        {
            return Shipped(run, choice);
        }

        if (OriginResolver.ModelIn(own) is null)
        {
            return null;
        }

        if (choice.IsOn)
        {
            run.Note("note: the shipped glossary comes before this model's answers; --no-glossary turns it off");
        }

        return new OriginResolver(own, Options(run, choice));
    }

    /// <summary>For a model that no resolver takes, once it is known to be good for the job.</summary>
    public static void NoteLackOfGlossary(Invocation run, GlossaryChoice choice)
    {
        if (choice.IsOn)
        {
            run.Note("note: this kind of model takes no glossary, so the results are by sound alone");
        }
    }

    public static UsageException NeedsResolver(string option) =>
        new($"{option} needs a to-indic model that this release trained with its default recipe");

    /// <summary>Which words a search by sound goes through, as a clause.</summary>
    public static string DescribeSearch() => Corpora.Find()?.FetchedDictionaries().Count switch
    {
        null or 0 => "answers by sound are from the model's stems alone; "
            + "`translit data fetch origins` adds dictionaries, which change some",
        1 => "answers by sound also draw on the headwords of 1 fetched dictionary",
        var count => $"answers by sound also draw on the headwords of {count} fetched dictionaries",
    };

    private static OriginOptions Options(Invocation run, GlossaryChoice choice) => new()
    {
        UserGlossary = choice.Path is null ? Glossary.Empty : ReadGlossary(run, choice.Path),
        Glossary = choice.IsOn ? Pretrained.IndicGlossary() : Glossary.Empty,
        Headwords = FetchedHeadwords(run),
    };

    private static Glossary ReadGlossary(Invocation run, string path)
    {
        using var input = run.Open(path);
        return new Glossary(GlossaryTable.Read(input));
    }

    // A resolver reads them once, when it first searches by sound. Until then they change nothing.
    private static IEnumerable<string> FetchedHeadwords(Invocation run)
    {
        run.Note($"note: {DescribeSearch()}");
        foreach (var word in Corpora.Find()?.IndicHeadwords() ?? [])
        {
            yield return word;
        }
    }
}
