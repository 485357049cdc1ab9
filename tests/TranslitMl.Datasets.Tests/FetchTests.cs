using System.Collections.Concurrent;
using System.Net;
using System.Text;
using TranslitMl.Datasets.Building;

namespace TranslitMl.Datasets.Tests;

public sealed class FetchTests : IDisposable
{
    private const string Text = "first line\nsecond line\n";

    // From `git hash-object`.
    private const string BlobId = "06fcdd77c9348567c50638b30d406500f521c304";

    private static readonly byte[] Content = Encoding.UTF8.GetBytes(Text);
    private static readonly UpstreamSource Source = new("owner/repo", "0123456789", "Test licence");

    private readonly TemporaryFolder _folder = new();
    private readonly ConcurrentQueue<string> _log = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_licence_comes_before_any_request_and_a_second_fetch_asks_for_nothing()
    {
        var logAtFirstRequest = "";
        var progress = new ConcurrentQueue<double>();
        using var host = new MockHost(request =>
        {
            logAtFirstRequest = string.Join('\n', _log);
            return Answer.Serve(Content, request);
        });
        var options = Options(host) with
        {
            Source = new Uri(host.Address, "mirror"),
            Progress = new Recorder(progress),
        };

        await Fetch(options, "韻書 #1");
        await Fetch(options, "韻書 #1");

        logAtFirstRequest.ShouldContain("Test licence");
        Uri.UnescapeDataString(host.Requests.Single().Target).ShouldBe("/mirror/owner/repo/0123456789/韻書 #1");
        progress.ShouldBe([1.0]);
        ShouldBeWhole("韻書 #1");
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public async Task A_cut_or_silent_connection_is_resumed_where_it_stopped(bool statesLength, bool hangs)
    {
        using var host = new MockHost(request => request.RangeStart is null
            ? Answer.Serve(Content, request) with { CutAfter = 7, StatesLength = statesLength, Hangs = hangs }
            : Answer.Serve(Content, request));

        await Fetch(Options(host) with { SilenceLimit = TimeSpan.FromSeconds(hangs ? 1 : 60) }, "a");

        host.Requests.Last().RangeStart.ShouldBe(7);
        ShouldBeWhole("a");
    }

    [Fact]
    public async Task A_host_that_always_cuts_ends_the_fetch_and_the_next_one_goes_on()
    {
        using var cutting = new MockHost(request => Answer.Serve(Content, request) with { CutAfter = 1 });
        using var sound = new MockHost(request => Answer.Serve(Content, request));

        (await Failure(Options(cutting), "a", "b")).ShouldContain("the connection was cut");
        cutting.Requests.ShouldAllBe(request => request.Target.EndsWith('a'));
        ShouldBeAbsent("a");
        await Fetch(Options(sound), "a");

        sound.Requests.Single().RangeStart.ShouldBe(cutting.Requests.Count);
        ShouldBeWhole("a");
    }

    [Theory]
    [InlineData("WRONG", true)]
    [InlineData("first", false)]
    [InlineData(Text + "and more", true)]
    public async Task A_part_that_cannot_be_continued_is_replaced(string part, bool hostKnowsRanges)
    {
        _folder.Write($"{Stored("a")}.partial", part);
        using var host = new MockHost(request => hostKnowsRanges ? Answer.Serve(Content, request) : new(200, Content));

        await Fetch(Options(host), "a");

        ShouldBeWhole("a");
    }

    [Theory]
    [InlineData("first line\nsecond lime\n")]
    [InlineData("first line\n")]
    [InlineData(Text + Text)]
    [InlineData("")]
    public async Task An_altered_file_is_refused_and_the_others_are_built(string altered)
    {
        using var host = new MockHost(request =>
            new Answer(200, request.Target.EndsWith('a') ? Encoding.UTF8.GetBytes(altered) : Content));

        (await Failure(Options(host), "a", "b"))
            .ShouldContain("0123456789/a: this is not the file that the manifest lists");

        ShouldBeAbsent("a");
        File.Exists(_folder.File($"{Stored("a")}.partial")).ShouldBeFalse();
        ShouldBeWhole("b");
    }

    [Fact]
    public async Task A_stored_file_that_was_altered_is_downloaded_again()
    {
        _folder.Write(Stored("a"), Text.ToUpperInvariant());
        using var host = new MockHost(request => Answer.Serve(Content, request));

        await Fetch(Options(host), "a");

        ShouldBeWhole("a");
    }

    [Fact]
    public async Task A_404_is_named_and_not_retried()
    {
        using var host = new MockHost(request => request.Target.EndsWith('a') ? Answer.Empty(404) : new(200, Content));

        (await Failure(Options(host), "a", "b")).ShouldContain("0123456789/a: the host answered 404");

        host.Requests.Count.ShouldBe(2);
        ShouldBeAbsent("a");
        ShouldBeWhole("b");
    }

    [Theory]
    [InlineData(500, 2, true)]
    [InlineData(500, 3, false)]
    [InlineData(429, 1, false)]
    public async Task A_failing_repository_does_not_stop_the_others_unless_the_host_is_at_fault(
        int status, int failingRepositories, bool goesOn)
    {
        using var host = new MockHost(request =>
            request.Target.Contains("failing") ? Answer.Empty(status) : new(200, Content));
        var failing = Enumerable.Range(0, failingRepositories)
            .Select(number => Upstream("a") with { Source = new($"owner/failing{number}", "0123456789", "") })
            .Select(file => new Recipe("a", () => [file], store => store.ReadLines(file)));

        var error = await Should.ThrowAsync<InputException>(
            CorpusFetcher.RunAsync([.. failing, Copy("b")], Options(host), default));

        error.Message.ShouldContain($"the host answered {status}");
        File.Exists(_folder.File("b")).ShouldBe(goesOn);
    }

    [Fact]
    public async Task A_fetch_that_fails_says_which_sets_are_complete()
    {
        using var host = new MockHost(_ => Answer.Empty(404));
        foreach (var file in DataSet.Named("phonology").Files.Concat(DataSet.Named("reordering").Files.Skip(1)))
        {
            _folder.Write(file, "");
        }

        await Should.ThrowAsync<InputException>(
            CorpusFetcher.FetchAsync(["names", "phonology", "reordering"], Options(host)));

        _log.TakeLast(3).ShouldBe([
            $"complete in {_folder.Root}: phonology",
            "incomplete: names lacks all its files",
            "incomplete: reordering lacks reordering/pud.zh.gold.conllu.gz",
        ]);
    }

    [Theory]
    [InlineData(429, "Retry-After: 1")]
    [InlineData(503, "Retry-After: 1")]
    [InlineData(403, "Date: Thu, 01 Jan 1970 00:01:40 GMT|x-ratelimit-remaining: 0|x-ratelimit-reset: 101")]
    public async Task A_rate_limit_is_waited_out(int status, string headers)
    {
        using var host = new MockHost(
            request => request.Attempt == 1 ? Answer.Empty(status, headers.Split('|')) : new(200, Content));

        await Fetch(Options(host), "a");

        (host.Requests.Last().Time - host.Requests.First().Time).ShouldBeGreaterThanOrEqualTo(TimeSpan.FromSeconds(1));
        _log.ShouldContain("the host is limiting requests; waiting 1 s");
        ShouldBeWhole("a");
    }

    [Theory]
    [InlineData("Retry-After: 3600", 1, "a wait of 60 minutes")]
    [InlineData("X-Reason: none", 6, "the host answered 429")]
    public async Task A_rate_limit_that_lasts_ends_the_fetch(string header, int requests, string message)
    {
        using var host = new MockHost(_ => Answer.Empty(429, header));

        (await Failure(Options(host), "a", "b")).ShouldContain(message);

        host.Requests.Count.ShouldBe(requests);
    }

    [Theory]
    [InlineData(301)]
    [InlineData(302)]
    [InlineData(307)]
    public async Task A_redirect_is_followed_with_its_range(int status)
    {
        _folder.Write($"{Stored("a")}.partial", Text[..5]);
        using var moved = new MockHost(request => Answer.Serve(Content, request));
        using var host = new MockHost(_ => Answer.Empty(status, $"Location: {moved.Address}renamed"));

        await Fetch(Options(host), "a");

        moved.Requests.Single().RangeStart.ShouldBe(5);
        ShouldBeWhole("a");
    }

    [Fact]
    public async Task A_loop_of_redirects_is_an_error()
    {
        using var host = new MockHost(request => Answer.Empty(302, $"Location: {request.Target}"));

        (await Failure(Options(host), "a")).ShouldContain("redirect");
    }

    [Fact]
    public async Task A_proxy_gets_the_requests()
    {
        using var host = new MockHost(_ => Answer.Empty(404));
        using var proxy = new MockHost(_ => new Answer(200, Content));

        await Fetch(Options(host) with { Proxy = new WebProxy(proxy.Address) }, "a");

        proxy.Requests.Single().Target.ShouldStartWith(host.Address.ToString());
        host.Requests.ShouldBeEmpty();
    }

    [FullDiskFact]
    public async Task A_full_disk_ends_the_fetch_and_keeps_what_was_built()
    {
        using var host = new MockHost(request => Answer.Serve(Content, request));
        await Fetch(Options(host), "a");
        var full = File.CreateSymbolicLink(_folder.File($"{Stored("b")}.partial"), FullDiskFactAttribute.Device);

        (await Failure(Options(host), "a", "b", "c")).ShouldContain("cannot be written (No space left on device");

        host.Requests.Count.ShouldBe(2);
        ShouldBeAbsent("b");
        full.Delete();
        await Fetch(Options(host), "a", "b", "c");
        ShouldBeWhole("a", "b", "c");
    }

    [Fact]
    public async Task A_disk_that_fills_during_a_build_leaves_the_earlier_file()
    {
        _folder.Write("a", "earlier");
        using var host = new MockHost(request => Answer.Serve(Content, request));
        var recipe = Copy("a") with
        {
            Build = _ =>
                Enumerable.Range(0, 100_000).Select(line => line < 99_999 ? "row" : throw new IOException("No space")),
        };

        var error = await Should.ThrowAsync<InputException>(
            CorpusFetcher.RunAsync([recipe], Options(host) with { Overwrite = true }, default));

        error.Message.ShouldContain("cannot be written (No space)");
        File.ReadAllText(_folder.File("a")).ShouldBe("earlier");
        Directory.GetFiles(_folder.Root).Select(Path.GetFileName).ShouldBe([".lock", "a"], ignoreOrder: true);
    }

    [Fact]
    public async Task The_second_of_two_fetches_waits_and_downloads_nothing()
    {
        var secondIsWaiting = new TaskCompletionSource();
        using var host = new MockHost(async request =>
        {
            await secondIsWaiting.Task;
            return Answer.Serve(Content, request);
        });
        var options = Options(host) with
        {
            Log = line =>
            {
                if (line.Contains("waiting for another fetch"))
                {
                    secondIsWaiting.TrySetResult();
                }
            },
        };

        await Task.WhenAll(Fetch(options, "a", "b"), Fetch(options, "a", "b"));

        host.Requests.Count.ShouldBe(2);
        ShouldBeWhole("a", "b");
    }

    [Fact]
    public async Task No_more_requests_are_open_than_allowed()
    {
        var open = 0;
        var counts = new ConcurrentBag<int>();
        var threeAreOpen = new TaskCompletionSource();
        using var host = new MockHost(async _ =>
        {
            counts.Add(Interlocked.Increment(ref open));
            if (counts.Count >= 3)
            {
                threeAreOpen.TrySetResult();
            }

            await threeAreOpen.Task;
            await Task.Delay(20);
            Interlocked.Decrement(ref open);
            return new Answer(200, Content);
        });
        var recipe = new Recipe("many", () => Enumerable.Range(0, 12).Select(number => Upstream($"{number}")), _ => []);

        await CorpusFetcher.RunAsync([recipe], Options(host) with { ParallelRequests = 3 }, default);

        counts.Max().ShouldBe(3);
    }

    [Fact]
    public async Task A_file_that_the_user_changed_is_kept_unless_they_say_otherwise()
    {
        using var host = new MockHost(request => Answer.Serve(Content, request));
        await Fetch(Options(host), "a");
        _folder.Write("a", "corrected");

        await Fetch(Options(host), "a");
        File.ReadAllText(_folder.File("a")).ShouldBe("corrected");
        _log.ShouldContain(line => line.StartsWith("keeping a", StringComparison.Ordinal));

        await Fetch(Options(host) with { Overwrite = true }, "a");
        ShouldBeWhole("a");
    }

    [Fact]
    public async Task An_error_page_in_place_of_a_file_without_a_hash_is_refused()
    {
        using var host = new MockHost(_ => new Answer(200, "<html>Please sign in</html>"u8.ToArray()));
        var recipe = DataSet.Named("segmentation").Recipes.Single(recipe => recipe.File == "segmentation/dev.tsv");

        var error = await Should.ThrowAsync<InputException>(CorpusFetcher.RunAsync([recipe], Options(host), default));

        error.Message.ShouldContain("should be segmented text");
        _log.ShouldContain(line => line.Contains("with no hashes"));
        Directory.GetFiles(_folder.Root, "*.txt", SearchOption.AllDirectories).ShouldBeEmpty();
        File.Exists(_folder.File(recipe.File)).ShouldBeFalse();
    }

    private static UpstreamFile Upstream(string name) => new(Source, name, Content.Length, BlobId);

    private static string Stored(string name) => $"upstream/{Upstream(name).Address}";

    private static Recipe Copy(string name) =>
        new(name, () => [Upstream(name)], store => store.ReadLines(Upstream(name)));

    private static Task Fetch(FetchOptions options, params string[] names) =>
        CorpusFetcher.RunAsync([.. names.Select(Copy)], options, default);

    private static async Task<string> Failure(FetchOptions options, params string[] names) =>
        (await Should.ThrowAsync<InputException>(Fetch(options, names))).Message;

    // An empty WebProxy keeps the machine's own proxy out of it.
    private FetchOptions Options(MockHost host) => new()
    {
        Folder = _folder.Root,
        Source = host.Address,
        Proxy = new WebProxy(),
        Log = _log.Enqueue,
        FirstRetryDelay = TimeSpan.FromMilliseconds(1),
    };

    private void ShouldBeWhole(params string[] names)
    {
        names.ShouldAllBe(name => File.ReadAllText(_folder.File(name)) == Text);
        names.ShouldAllBe(name => !File.Exists(_folder.File($"{Stored(name)}.partial")));
    }

    private void ShouldBeAbsent(string name)
    {
        File.Exists(_folder.File(name)).ShouldBeFalse();
        File.Exists(_folder.File(Stored(name))).ShouldBeFalse();
    }

    private sealed class Recorder(ConcurrentQueue<double> values) : IProgress<double>
    {
        public void Report(double value) => values.Enqueue(value);
    }

    private sealed class FullDiskFactAttribute : FactAttribute
    {
        /// <summary>Every write to it fails as it would on a full disk.</summary>
        public const string Device = "/dev/full";

        public FullDiskFactAttribute() => Skip = File.Exists(Device) ? null : $"Needs {Device}.";
    }
}
