using TranslitMl.Cli.Texts;

namespace TranslitMl.Cli.Tests;

public class OrderedWorkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Results_keep_their_order_and_reading_stays_close_behind_a_slow_item(int threads)
    {
        var (read, results) = (0, new List<string>());

        new OrderedWork<int, string>(Enumerable.Range(0, 500).Select(_ => read++), Slowly, result =>
        {
            (read - results.Count).ShouldBeLessThanOrEqualTo(10 * threads);
            results.Add(result);
        }).Run(threads);

        results.ShouldBe(Enumerable.Range(0, 500).Select(item => $"{item}"));
    }

    [Fact]
    public void All_that_was_read_before_a_fault_is_finished()
    {
        var results = new List<string>();
        var items = Enumerable.Range(0, 500).Select(item => item < 110 ? item : throw new InputException("bad"));

        Should.Throw<InputException>(() => new OrderedWork<int, string>(items, Slowly, results.Add).Run(4));

        results.Count.ShouldBe(110);
    }

    [Fact]
    public void A_failed_write_stops_every_thread() =>
        Should.Throw<IOException>(() =>
            new OrderedWork<int, string>(Enumerable.InfiniteSequence(0, 1), Slowly, _ => throw new IOException())
                .Run(4));

    private static string Slowly(int item)
    {
        Thread.Sleep(item % 100 == 0 ? 20 : 0);
        return $"{item}";
    }
}
