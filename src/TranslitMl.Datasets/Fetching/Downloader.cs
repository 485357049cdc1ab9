using System.Net;
using System.Net.Http.Headers;
using Polly;
using Polly.Retry;

namespace TranslitMl.Datasets.Fetching;

/// <summary>
/// Downloads a file into <c>NAME.partial</c>, going on from whatever that holds, and gives it its name only when it is
/// whole and right.
/// </summary>
internal sealed class Downloader : IDisposable
{
    private const int MostRetries = 5;
    private const int MostRedirects = 5;

    // GitHub takes no larger file. This bounds one whose size the manifest lacks.
    private const long LargestFile = 100 << 20;

    private readonly FetchOptions _options;
    private readonly HttpClient _client;
    private readonly RateLimit _rateLimit;
    private readonly ResiliencePipeline _retries;

    public Downloader(FetchOptions options)
    {
        if (!options.Source.IsAbsoluteUri || options.Source.Scheme is not ("http" or "https"))
        {
            throw new InputException($"the source '{options.Source}' is not an http or https address");
        }

        _options = options;
        _rateLimit = new RateLimit(options);
        var handler = new SocketsHttpHandler { Proxy = options.Proxy, MaxAutomaticRedirections = MostRedirects };
        _client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        _client.DefaultRequestHeaders.UserAgent.Add(
            new ProductInfoHeaderValue("TranslitMl", typeof(Downloader).Assembly.GetName().Version!.ToString(3)));
        _retries = new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<HostException>(),
            MaxRetryAttempts = MostRetries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = options.FirstRetryDelay,
            UseJitter = true,
        }).Build();
    }

    /// <exception cref="InputException">
    /// The file cannot be had. A <see cref="HostException"/> within blames the host.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public async Task DownloadAsync(UpstreamFile file, string path, CancellationToken cancellation)
    {
        var address = AddressOf(file);
        var partialPath = $"{path}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            await _retries.ExecuteAsync(
                async stop => await AttemptAsync(file, address, partialPath, stop), cancellation);
        }
        catch (HostException fault)
        {
            throw Fault(address, $"{fault.Message}, {MostRetries + 1} times; fetch again to go on", fault);
        }

        File.Move(partialPath, path, overwrite: true);
    }

    public void Dispose() => _client.Dispose();

    // A password in a mirror's address stays out of the messages.
    private static InputException Fault(Uri address, string cause, Exception? inner = null) =>
        new(address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.SafeUnescaped), null, cause, inner);

    private Uri AddressOf(UpstreamFile file)
    {
        var path = string.Join('/', file.Address.Split('/').Select(Uri.EscapeDataString));
        return new Uri($"{_options.Source.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{path}{_options.Source.Query}");
    }

    private async Task AttemptAsync(UpstreamFile file, Uri address, string partialPath, CancellationToken cancellation)
    {
        await _rateLimit.WaitAsync(cancellation);
        var start = File.Exists(partialPath) ? new FileInfo(partialPath).Length : 0;
        bool isRight;
        using (var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation))
        {
            try
            {
                using var response = await RequestAsync(address, start, silence);
                isRight = IsUsable(response, address, start)
                    && await ReceiveAsync(response, file, partialPath, silence);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw new HostException($"the host was silent for {_options.SilenceLimit.TotalSeconds:F0} s");
            }
        }

        if (isRight)
        {
            return;
        }

        File.Delete(partialPath);
        if (start == 0)
        {
            throw Fault(address, "this is not the file that the manifest lists, so it was discarded");
        }

        // The fault may have been in the part that was here before.
        await AttemptAsync(file, address, partialPath, cancellation);
    }

    private async Task<HttpResponseMessage> RequestAsync(Uri address, long start, CancellationTokenSource silence)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Range = start > 0 ? new RangeHeaderValue(start, null) : null;
        silence.CancelAfter(_options.SilenceLimit);
        try
        {
            return await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token);
        }
        catch (HttpRequestException exception)
        {
            var cause = exception.GetBaseException().Message.TrimEnd('.');
            throw new HostException($"no answer ({cause})") { StopsEveryRequest = true };
        }
    }

    /// <summary>Whether the answer is the whole file or the rest of it. A refusal is thrown.</summary>
    private bool IsUsable(HttpResponseMessage response, Uri address, long start)
    {
        var answer = $"the host answered {(int)response.StatusCode} {response.ReasonPhrase}".TrimEnd();
        switch (response.StatusCode)
        {
            case HttpStatusCode.OK:
                return true;
            case HttpStatusCode.PartialContent:
                return response.Content.Headers.ContentRange?.From == start;
            case HttpStatusCode.RequestedRangeNotSatisfiable when start > 0:
                return false;
            case HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout:
            case >= HttpStatusCode.InternalServerError:
                var asksToWait = _rateLimit.Observe(response);
                throw new HostException(answer) { StopsEveryRequest = asksToWait };
            case HttpStatusCode.Forbidden when _rateLimit.Observe(response):
                throw new HostException(answer) { StopsEveryRequest = true };
            case >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest:
                throw Fault(address, $"{answer}, in a redirect that goes on too long or gives up https");
            default:
                throw Fault(address, answer);
        }
    }

    /// <summary>
    /// Writes the body into the partial file, and says whether that is then the file in the manifest.
    /// </summary>
    private async Task<bool> ReceiveAsync(
        HttpResponseMessage response, UpstreamFile file, string partialPath, CancellationTokenSource silence)
    {
        var mode = response.StatusCode == HttpStatusCode.PartialContent ? FileMode.Append : FileMode.Create;
        await using (var partial = new FileStream(partialPath, mode, FileAccess.Write, FileShare.Read, bufferSize: 0))
        {
            await using var body = await response.Content.ReadAsStreamAsync(silence.Token);
            var buffer = new byte[1 << 16];
            while (await ReadAsync(body, buffer, silence) is > 0 and var count)
            {
                if (partial.Position + count > (file.Bytes ?? LargestFile))
                {
                    return false;
                }

                await partial.WriteAsync(buffer.AsMemory(0, count), CancellationToken.None);
            }

            // With no stated length, a cut connection looks like the end.
            if (response.Content.Headers.ContentLength is null && response.Headers.TransferEncodingChunked != true
                && partial.Position < file.Bytes)
            {
                throw new HostException("the connection was cut");
            }
        }

        return file.Matches(await File.ReadAllBytesAsync(partialPath, CancellationToken.None));
    }

    // Only here does an IOException mean the network. Elsewhere it means the disk.
    private async Task<int> ReadAsync(Stream body, byte[] buffer, CancellationTokenSource silence)
    {
        silence.CancelAfter(_options.SilenceLimit);
        try
        {
            return await body.ReadAsync(buffer, silence.Token);
        }
        catch (IOException)
        {
            throw new HostException("the connection was cut");
        }
    }
}
