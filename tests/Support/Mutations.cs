using System.Text;

namespace TranslitMl.Tests.Support;

/// <summary>
/// Damaged copies of a good file, the same in every run. Set TRANSLIT_MUTATIONS to a factor to try more of them.
/// </summary>
internal static class Mutations
{
    private const int BytesShown = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly int Factor = int.TryParse(
        Environment.GetEnvironmentVariable("TRANSLIT_MUTATIONS"), out var factor) ? factor : 1;

    private static readonly string[] Tokens =
    [
        "\n", "\r", "\t", " ", "　", ",", ";", "\"", "'", "[", "]", "(", ")", "<", ">", "/", "\\",
        "&", "#", "*", "¶", "║", "=", "-", "%", ":",
        "0", "-1", "2147483647", "99999999999", "1e308", "NaN",
        "𤙖", "\uFE00", "\uFEFF", "\0",
        "<![CDATA[", "]]>", "&#x24656;", "<pb:", "<lb/>", "<g ref='#CB1'/>",
    ];

    private static readonly int[] Integers =
        [0, 1, -1, 2, 255, 65_536, 1 << 28, int.MaxValue, int.MinValue, 0x7FC00000, 0x7F800000];

    /// <summary>Edits that keep the text valid UTF-8, and so reach the parser behind the decoder.</summary>
    public static IEnumerable<byte[]> OfText(string text, int count) => Generate(count, random =>
    {
        var mutant = text;
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var start = random.Next(mutant.Length + 1);
            var length = Math.Min(mutant.Length - start, random.Next(1, random.Next(4) == 0 ? 80 : 4));
            mutant = random.Next(8) switch
            {
                0 => mutant[..start],
                1 or 2 => mutant.Remove(start, length),
                3 => mutant.Insert(random.Next(mutant.Length + 1), mutant.Substring(start, length)),
                4 => mutant.Remove(start, length).Insert(start, Tokens[random.Next(Tokens.Length)]),
                _ => mutant.Insert(start, Tokens[random.Next(Tokens.Length)]),
            };
        }

        return Encoding.UTF8.GetBytes(mutant);
    });

    public static IEnumerable<byte[]> OfBytes(byte[] bytes, int count) =>
        Generate(count, random => Mutate(bytes, random));

    public static byte[] Mutate(byte[] bytes, Random random)
    {
        // Headers and counts come first, so half of the edits go near the start.
        var start = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 256));
        var end = Math.Min(bytes.Length, start + sizeof(int));
        return random.Next(6) switch
        {
            _ when bytes.Length == 0 => [0],
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 or 3 => [.. bytes[..start], (byte)(bytes[start] ^ (1 << random.Next(8))), .. bytes[(start + 1)..]],
            _ =>
            [
                .. bytes[..start],
                .. BitConverter.GetBytes(Integers[random.Next(Integers.Length)])[..(end - start)],
                .. bytes[end..]
            ],
        };
    }

    public static IEnumerable<byte[]> Generate(int count, Func<Random, byte[]> mutate) =>
        Enumerable.Range(0, count * Factor).Select(seed => mutate(new Random(seed)));

    /// <summary>Fails unless every mutant is read, or refused with an <see cref="InputException"/>, and soon.</summary>
    public static void ShouldBeReadOrRefused(this IEnumerable<byte[]> mutants, Action<byte[]> read)
    {
        foreach (var (seed, mutant) in mutants.Index())
        {
            Exception fault = null;
            var reader = new Thread(() => fault = Record.Exception(() => read(mutant))) { IsBackground = true };
            reader.Start();
            reader.Join(Patience).ShouldBeTrue($"Mutant {seed} hangs.");
            if (fault is not (null or InputException))
            {
                var opening = Encoding.UTF8.GetString(mutant.AsSpan(0, Math.Min(mutant.Length, BytesShown)));
                Assert.Fail($"Mutant {seed} crashes: {fault}\n{opening}");
            }
        }
    }
}
