using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TranslitMl.Datasets.Tests;

/// <summary>
/// A request as the host saw it: its target, where its Range starts, and its place among those for that target.
/// </summary>
internal sealed record Request(string Target, int? RangeStart, int Attempt, DateTime Time);

/// <summary>An answer, which may stop after <see cref="CutAfter"/> bytes of its body, or hang there.</summary>
internal sealed record Answer(int Status, byte[] Body, params string[] Headers)
{
    public int? CutAfter { get; init; }

    public bool Hangs { get; init; }

    public bool StatesLength { get; init; } = true;

    public static Answer Empty(int status, params string[] headers) => new(status, [], headers);

    /// <summary>What a file server does, ranges included.</summary>
    public static Answer Serve(byte[] content, Request request) => request.RangeStart switch
    {
        null => new(200, content),
        int start when start >= content.Length => Empty(416),
        int start => new(206, content[start..], $"Content-Range: bytes {start}-{content.Length - 1}/{content.Length}"),
    };
}

/// <summary>An HTTP server on a loopback port, raw so that it can misbehave.</summary>
internal sealed class MockHost : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<Request, Task<Answer>> _answer;

    public MockHost(Func<Request, Answer> answer)
        : this(request => Task.FromResult(answer(request)))
    {
    }

    public MockHost(Func<Request, Task<Answer>> answer)
    {
        _answer = answer;
        _listener.Start();
        Address = new Uri($"http://127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}/");
        _ = Task.Run(AcceptAsync);
    }

    public Uri Address { get; }

    public ConcurrentQueue<Request> Requests { get; } = [];

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        var stream = client.GetStream();
        using var reader = new StreamReader(stream);
        var target = (await reader.ReadLineAsync()).Split(' ')[1];
        int? rangeStart = null;
        while (await reader.ReadLineAsync() is { Length: > 0 } header)
        {
            if (header.Split('=', '-') is ["Range: bytes", var start, ""])
            {
                rangeStart = int.Parse(start, CultureInfo.InvariantCulture);
            }
        }

        var request = new Request(
            target, rangeStart, Requests.Count(earlier => earlier.Target == target) + 1, DateTime.UtcNow);
        Requests.Enqueue(request);
        var answer = await _answer(request);
        string[] length = answer.StatesLength ? [$"Content-Length: {answer.Body.Length}"] : [];
        string[] head = [$"HTTP/1.1 {answer.Status} Mock", "Connection: close", .. length, .. answer.Headers, "", ""];
        await stream.WriteAsync(Encoding.ASCII.GetBytes(string.Join("\r\n", head)));
        await stream.WriteAsync(answer.Body.AsMemory(0, answer.CutAfter ?? answer.Body.Length));
        if (answer.Hangs)
        {
            await reader.ReadToEndAsync();
        }
    }
}
