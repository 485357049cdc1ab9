using System.Collections.Concurrent;
using TranslitMl.Datasets.Building;
using TranslitMl.Datasets.Fetching;
using TranslitMl.Formats;

namespace TranslitMl.Datasets;

/// <summary>
/// Downloads upstream files from their pinned commits, checks them against the manifest, and builds the corpora from
/// them. Nothing else in TranslitMl uses the network.
/// </summary>
/// <example>
/// <code>
/// var data = await CorpusFetcher.FetchAsync(["names"]);
/// var training = data.Names(ml, "cedpane/train", NameDirection.ToChinese);
/// </code>
/// </example>
public sealed class CorpusFetcher
{
    // One repository can fail while the host serves the rest. When this many do, the fault is the host's.
    private const int FailuresThatBlameTheHost = 3;

    private readonly FetchOptions _options;
    private readonly UpstreamStore _store;
    private readonly BuildRecord _record;
    private readonly Downloader _downloader;
    private readonly HashSet<UpstreamFile> _present = [];
    private readonly ConcurrentDictionary<UpstreamSource, InputException> _failingSources = [];
    private long _bytesNeeded;
    private long _bytesPresent;

    private CorpusFetcher(FetchOptions options, Downloader downloader)
    {
        _options = options;
        _store = UpstreamStore.Within(options.Folder);
        _record = new BuildRecord(options.Folder);
        _downloader = downloader;
    }

    /// <summary>
    /// Fetches these sets and those that they need. What an earlier call finished or began is not downloaded again.
    /// A second call on the same folder, from any process, waits for the first.
    /// </summary>
    /// <param name="sets">Names from <see cref="DataSet.All"/>, or <c>all</c>.</param>
    /// <param name="options">Where from and where to.</param>
    /// <param name="cancellationToken">Stops the work, and keeps what has arrived.</param>
    /// <exception cref="InputException">
    /// An upstream file cannot be had, in which case every file that does without it has been built; or the host
    /// cannot be reached; or the folder cannot be written. The log then says which sets are complete.
    /// </exception>
    public static async Task<Corpora> FetchAsync(
        IEnumerable<string> sets, FetchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sets);
        options ??= new FetchOptions();
        var wanted = DataSet.WithNeeds(sets);
        var corpora = Corpora.In(options.Folder);
        try
        {
            await RunAsync([.. wanted.SelectMany(set => set.Recipes)], options, cancellationToken);
        }
        catch (InputException)
        {
            LogWhatIsComplete(wanted, corpora, options);
            throw;
        }

        return corpora;
    }

    internal static async Task RunAsync(
        IReadOnlyList<Recipe> recipes, FetchOptions options, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.ParallelRequests, 1);
        using var downloader = new Downloader(options);
        try
        {
            using var folderLock = await FolderLock.TakeAsync(options.Folder, options.Log, cancellation);
            await new CorpusFetcher(options, downloader).BuildAllAsync(recipes, cancellation);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            var cause = Files.Explain(options.Folder, exception);
            throw new InputException(
                options.Folder, null, $"cannot be written ({cause}); fetch again to go on", exception);
        }
    }

    private static void LogWhatIsComplete(List<DataSet> sets, Corpora corpora, FetchOptions options)
    {
        var complete = sets.FindAll(set => set.Files.All(corpora.Has));
        if (complete.Count > 0)
        {
            options.Log($"complete in {options.Folder}: {string.Join(", ", complete.Select(set => set.Name))}");
        }

        foreach (var set in sets.Except(complete))
        {
            var absent = set.Files.Where(file => !corpora.Has(file)).ToList();
            var lack = absent.Count == set.Files.Count ? "all its files" : string.Join(", ", absent);
            options.Log($"incomplete: {set.Name} lacks {lack}");
        }
    }

    private async Task BuildAllAsync(IReadOnlyList<Recipe> recipes, CancellationToken cancellation)
    {
        var wanted = recipes.Where(IsWanted).ToList();
        var inputs = wanted.SelectMany(recipe => recipe.Inputs()).Distinct().ToList();
        _bytesNeeded = inputs.Sum(file => file.Bytes ?? 0);
        ShowLicences(inputs);

        List<(string File, InputException Fault)> failures = [];
        foreach (var recipe in wanted)
        {
            try
            {
                await BringAsync(recipe.Inputs(), cancellation);
                Build(recipe, cancellation);
            }
            catch (InputException fault) when (!EndsTheFetch(fault))
            {
                _options.Log($"cannot build {recipe.File}: {fault.Message}");
                failures.Add((recipe.File, fault));
            }
        }

        if (failures is [var first, ..])
        {
            var others = failures.Count > 1 ? $" and {failures.Count - 1} more" : "";
            throw new InputException($"{first.File}{others} could not be built: {first.Fault.Message}", first.Fault);
        }

        _options.Log($"{recipes.Count} files are in {_options.Folder}, of which {wanted.Count} were built now");
    }

    private bool EndsTheFetch(InputException fault) => fault.InnerException switch
    {
        IOException => true,
        HostException host => host.StopsEveryRequest || _failingSources.Count >= FailuresThatBlameTheHost,
        _ => false,
    };

    private bool IsWanted(Recipe recipe)
    {
        var state = _record.StateOf(recipe.File);
        if (state == BuildState.Foreign && !_options.Overwrite)
        {
            _options.Log($"keeping {recipe.File}, which is not as a fetch left it; --overwrite replaces it");
            return false;
        }

        return state != BuildState.Current;
    }

    private void ShowLicences(List<UpstreamFile> inputs)
    {
        foreach (var files in inputs.GroupBy(file => file.Source))
        {
            var source = files.Key;
            var caveat = files.Any(file => file.BlobId is null) ? " (pinned by its commit alone, with no hashes)" : "";
            _options.Log($"licence of {source.Repository} @ {source.Commit[..7]}{caveat}: {source.Licence}");
        }
    }

    private Task BringAsync(IEnumerable<UpstreamFile> files, CancellationToken cancellation)
    {
        var limits = new ParallelOptions
        {
            MaxDegreeOfParallelism = _options.ParallelRequests,
            CancellationToken = cancellation,
        };
        return Parallel.ForEachAsync(files.Except(_present).ToList(), limits, async (file, stop) =>
        {
            if (!_store.Holds(file))
            {
                await DownloadAsync(file, stop);
            }

            lock (_present)
            {
                _present.Add(file);
                _bytesPresent += file.Bytes ?? 0;
                _options.Progress?.Report((double)_bytesPresent / Math.Max(1, _bytesNeeded));
            }
        });
    }

    /// <summary>A repository that has used up one file's retries is not asked for another.</summary>
    private async Task DownloadAsync(UpstreamFile file, CancellationToken cancellation)
    {
        if (_failingSources.TryGetValue(file.Source, out var earlier))
        {
            throw earlier;
        }

        try
        {
            await _downloader.DownloadAsync(file, _store.PathOf(file), cancellation);
        }
        catch (InputException fault) when (fault.InnerException is HostException)
        {
            _failingSources.TryAdd(file.Source, fault);
            throw;
        }
    }

    private void Build(Recipe recipe, CancellationToken cancellation)
    {
        DataFile.Write(Path.Join(_options.Folder, recipe.File), recipe.Build(_store).Select(line =>
        {
            cancellation.ThrowIfCancellationRequested();
            return line;
        }));
        _record.Add(recipe.File);
        _options.Log($"built {recipe.File}");
    }
}
