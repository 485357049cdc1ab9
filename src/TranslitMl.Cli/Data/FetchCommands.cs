using System.CommandLine;
using TranslitMl.Cli.Frame;
using TranslitMl.Datasets;

namespace TranslitMl.Cli.Data;

/// <summary><c>translit data list</c> and <c>translit data fetch</c>.</summary>
internal static class FetchCommands
{
    private const int MostParallelRequests = 16;

    public static ToolCommand List() => new(
        "list",
        "List the corpora, with their sizes and licences, and say which are here.",
        ["translit data list"],
        run => run.WriteText(output =>
        {
            output.WriteLine("name\tpresent\tdownload_mb\tbrings\tdescription\tlicences");
            foreach (var set in DataSet.All)
            {
                output.WriteLine(Describe(set));
            }

            run.Note($"corpora are read from {string.Join(", then from ", DataFolders.Searched)}");
        }))
    {
        SharedOptions.Output(),
    };

    public static ToolCommand Fetch()
    {
        var names = new Argument<string[]>("NAME")
        {
            Description = $"A set that 'data list' shows, or {DataSet.Everything}.",
            Arity = ArgumentArity.OneOrMore,
        };
        var source = new Option<string>("--source")
        {
            Description = $"A mirror that serves URL/OWNER/REPO/COMMIT/PATH. [default: {FetchOptions.DefaultSource}]",
            HelpName = "URL",
        };
        var parallel = SharedOptions.Integer(
            "--parallel",
            "How many requests may be open at once.",
            defaultValue: new FetchOptions().ParallelRequests,
            minimum: 1,
            maximum: MostParallelRequests);
        var overwrite = new Option<bool>("--overwrite")
        {
            Description = "Replace files that were changed since a fetch.",
        };
        const string Description = $"Download corpora into ${DataFolders.Variable}, or else a per-user folder.";
        return new ToolCommand("fetch", Description, ["translit data fetch extraction names"], run =>
        {
            var sets = CheckNames(run.Get(names)!);
            var options = new FetchOptions
            {
                Source = run.Get(source) is { } address ? ParseSource(address) : FetchOptions.DefaultSource,
                ParallelRequests = run.Get(parallel),
                Overwrite = run.Get(overwrite),
                Log = run.Note,
            };
            using var bar = run.ShowProgress("Fetching", total: 1);
            CorpusFetcher.FetchAsync(sets, options with { Progress = new BarProgress(bar) }).GetAwaiter().GetResult();
        })
        { names, source, parallel, overwrite };
    }

    private static string Describe(DataSet set) => DataFile.Row(
        set.Name,
        Corpora.Find(set.Name) is null ? "no" : "yes",
        $"{Math.Ceiling(set.DownloadBytes / 1e6)}",
        string.Join(' ', set.Needs),
        set.Description,
        string.Join(" | ", set.Sources.Select(source => $"{source.Repository}: {source.Licence}")));

    private static string[] CheckNames(string[] names)
    {
        string[] known = [.. DataSet.All.Select(set => set.Name), DataSet.Everything];
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new UsageException($"'{unknown}' is not one of: {string.Join(", ", known)}");
        }

        return names;
    }

    private static Uri ParseSource(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var source) || source.Scheme is not ("http" or "https"))
        {
            throw new UsageException($"--source takes an http or https address, not '{address}'");
        }

        return source;
    }

    private sealed class BarProgress(ProgressBar bar) : IProgress<double>
    {
        public void Report(double value) => bar.Value = value;
    }
}
