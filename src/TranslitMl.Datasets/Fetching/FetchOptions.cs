using System.Net;

namespace TranslitMl.Datasets;

/// <summary>Settings of <see cref="CorpusFetcher"/>.</summary>
public sealed record FetchOptions
{
    /// <summary>GitHub's host for the files of public repositories.</summary>
    public static Uri DefaultSource { get; } = new("https://raw.githubusercontent.com/");

    /// <summary>The folder to fill. By default <c>$TRANSLIT_DATA</c>, or else a per-user folder.</summary>
    public string Folder { get; init; } = DataFolders.Own;

    /// <summary>A host or mirror that serves <c>OWNER/REPO/COMMIT/PATH</c> under this address.</summary>
    public Uri Source { get; init; } = DefaultSource;

    /// <summary>How many requests may be open at once; 4 by default. More are likelier to meet a rate limit.</summary>
    public int ParallelRequests { get; init; } = 4;

    /// <summary>
    /// Whether to replace files that fetching did not write, or that were changed since. By default they are kept.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// The proxy. By default the system's, which <c>HTTPS_PROXY</c>, <c>HTTP_PROXY</c> and <c>NO_PROXY</c> set.
    /// </summary>
    public IWebProxy? Proxy { get; init; }

    /// <summary>
    /// Receives the licences before any request, then a line for each file and each wait. By default standard error.
    /// </summary>
    public Action<string> Log { get; init; } = line => Console.Error.WriteLine(line);

    /// <summary>Receives the share of the upstream bytes that is here, from 0 to 1, on any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The wait before the first retry. Each further one doubles it.</summary>
    internal TimeSpan FirstRetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a connection may be silent before it counts as cut.</summary>
    internal TimeSpan SilenceLimit { get; init; } = TimeSpan.FromSeconds(60);
}
