using TranslitMl.Formats;

namespace TranslitMl.Cli.Frame;

/// <summary>Prints warnings about input, so that thousands of files with one fault do not bury the rest.</summary>
internal sealed class InputWarnings(Action<string> print)
{
    private const int MostFilesNamed = 10;

    private readonly Dictionary<string, int> _counts = [];

    /// <summary>
    /// A cause with a line, such as an unknown tag, is told once. One about a whole file names a few files.
    /// </summary>
    public void Add(InputWarning warning)
    {
        lock (_counts)
        {
            var count = _counts.GetValueOrDefault(warning.Cause) + 1;
            _counts[warning.Cause] = count;
            var isOfWholeFile = warning.Line is null;
            if (count <= (isOfWholeFile ? MostFilesNamed : 1))
            {
                print(warning.ToString());
            }
            else if (isOfWholeFile && count == MostFilesNamed + 1)
            {
                print($"further files are not named: {warning.Cause}");
            }
        }
    }
}
