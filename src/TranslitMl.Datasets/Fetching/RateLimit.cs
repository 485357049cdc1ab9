using System.Globalization;
using System.Net;

namespace TranslitMl.Datasets.Fetching;

/// <summary>Holds back every request for as long as the host has asked.</summary>
internal sealed class RateLimit(FetchOptions options)
{
    // Past this it is kinder to stop and say when to come back.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(15);

    // What GitHub asks of a client that it limits without naming a time.
    private static readonly TimeSpan GitHubsLeastWait = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private DateTimeOffset _resumeAt;

    private TimeSpan Remaining
    {
        get
        {
            lock (_lock)
            {
                return _resumeAt - DateTimeOffset.UtcNow;
            }
        }
    }

    public async Task WaitAsync(CancellationToken cancellation)
    {
        while (Remaining is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait + TimeSpan.FromMilliseconds(1), cancellation);
        }
    }

    /// <summary>Takes note of a refusal, and says whether it asks for a wait.</summary>
    /// <exception cref="InputException">The wait is too long to sit out.</exception>
    public bool Observe(HttpResponseMessage response)
    {
        if (WaitAskedBy(response) is not { } wait)
        {
            return false;
        }

        if (wait > LongestWait)
        {
            var cause = $"the host asks for a wait of {wait.TotalMinutes:F0} minutes; fetch again then to go on";
            var fault = new HostException(cause) { StopsEveryRequest = true };
            throw new InputException(options.Source.Host, null, cause, fault);
        }

        lock (_lock)
        {
            if (Remaining <= TimeSpan.Zero)
            {
                options.Log($"the host is limiting requests; waiting {Math.Max(0, wait.TotalSeconds):F0} s");
            }

            if (wait > Remaining)
            {
                _resumeAt = DateTimeOffset.UtcNow + wait;
            }
        }

        return true;
    }

    private TimeSpan? WaitAskedBy(HttpResponseMessage response)
    {
        // The host's own clock is the one that its times are on.
        var now = response.Headers.Date ?? DateTimeOffset.UtcNow;
        if (response.Headers.RetryAfter is { } retry)
        {
            return retry.Delta ?? retry.Date - now;
        }

        if (Number(response, "x-ratelimit-remaining") == 0 && Number(response, "x-ratelimit-reset") is { } reset)
        {
            return DateTimeOffset.FromUnixTimeSeconds(reset) - now;
        }

        if (response.StatusCode != HttpStatusCode.TooManyRequests)
        {
            return null;
        }

        return options.Source == FetchOptions.DefaultSource ? GitHubsLeastWait : options.FirstRetryDelay;
    }

    private static uint? Number(HttpResponseMessage response, string header) =>
        response.Headers.TryGetValues(header, out var values)
        && uint.TryParse(values.First(), CultureInfo.InvariantCulture, out var number) ? number : null;
}
