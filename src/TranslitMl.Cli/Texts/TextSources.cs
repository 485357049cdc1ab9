using TranslitMl.Cli.Frame;
using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>The texts that a command was given. Of several files, a bad one is named and the rest are read.</summary>
internal sealed class TextSources
{
    // A batch is long enough to hide the cost of handing it over, and short enough to stay in a core's cache.
    private const int BatchLength = 1 << 14;

    // A passage of over twice this length is cut into parts of this length or more, so that the threads can share it.
    private const int PartLength = 1 << 15;
    private const int LongestPart = 1 << 20;

    private readonly Invocation _run;
    private int _failures;

    public TextSources(Invocation run, string[] paths, ReadingOptions options)
    {
        _run = run;
        Paths = paths;
        Options = options;
        foreach (var path in paths)
        {
            run.ProtectFromOutput(path);
            if (!Directory.Exists(path))
            {
                Files.Add(path);
                continue;
            }

            var count = Files.Count;
            Files.AddRange(Formats.Files.Under(path).Where(file => !IsOutput(file)));
            if (Files.Count == count)
            {
                throw new InputException(path, null, "the folder holds no files to read");
            }
        }
    }

    /// <summary>The files and folders as given.</summary>
    public string[] Paths { get; }

    public List<string> Files { get; } = [];

    public ReadingOptions Options { get; }

    public static IEnumerable<List<Passage>> Batch(IEnumerable<Passage> passages, TextInput? input = null) =>
        Batches.Of(passages, BatchLength, passage => passage.Text.Length + 1, input).SelectMany(SplitByFile);

    /// <summary>
    /// A bar for <see cref="ReadBatches"/> to move. It is hidden when results <paramref name="stream"/> to the screen.
    /// </summary>
    public ProgressBar ShowProgress(string description, bool stream = true)
    {
        var visible = !(stream && _run.WritesToScreen) && !Files.Exists(_run.IsTyped);
        return _run.ShowProgress(description, Files.Sum(SizeOf), visible);
    }

    /// <summary>
    /// Consecutive passages of one file at a time, very long ones in parts. The passages just before a fault are
    /// dropped with it.
    /// </summary>
    /// <param name="progress">The bar to move.</param>
    /// <param name="flowing">Whether each batch is answered, so that one should end when a pipe pauses.</param>
    public IEnumerable<List<Passage>> ReadBatches(ProgressBar progress, bool flowing = false)
    {
        foreach (var file in Files)
        {
            using var batches = ReadFile(file, progress, flowing).GetEnumerator();
            while (TryMoveNext(batches))
            {
                yield return batches.Current;
            }
        }
    }

    /// <summary>
    /// Does some of the work on one file, and tells whether that went well. If every file fails, so does the command,
    /// and it writes nothing.
    /// </summary>
    public bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (InputException fault) when (Files.Count > 1)
        {
            _run.Fail(fault);
            _failures++;
            if (_failures == Files.Count)
            {
                throw new InputException("none of the files could be read");
            }

            return false;
        }
    }

    /// <summary>The passages of an open file, very long ones in parts.</summary>
    public IEnumerable<Passage> Read(TextInput input)
    {
        foreach (var passage in Passages.Read(input, Options))
        {
            if (passage.Text.Length <= 2 * PartLength)
            {
                yield return passage;
                continue;
            }

            foreach (var part in passage.Cut(PartLength, LongestPart))
            {
                yield return part;
            }
        }
    }

    private static double SizeOf(string file) =>
        file.Length > 0 && new FileInfo(file) is { Exists: true } info ? info.Length : 0;

    /// <summary>An archive's entries come in one stream, but each is a file of its own.</summary>
    private static IEnumerable<List<Passage>> SplitByFile(List<Passage> batch) =>
        batch[0].File == batch[^1].File ? [batch] : batch.GroupBy(passage => passage.File, (_, file) => file.ToList());

    /// <summary>False at the file's end, and after a fault that the command works past.</summary>
    private bool TryMoveNext(IEnumerator<List<Passage>> batches)
    {
        var hasNext = false;
        Try(() => hasNext = batches.MoveNext());
        return hasNext;
    }

    /// <summary>An earlier run's results may lie in the folder that is read.</summary>
    private bool IsOutput(string file) =>
        _run.OutputPath is { Length: > 0 } output && Formats.Files.IsWithin(output, file);

    private IEnumerable<List<Passage>> ReadFile(string file, ProgressBar progress, bool flowing)
    {
        var bytesBefore = progress.Value;
        using var input = flowing ? _run.OpenFlowing(file) : _run.Open(file);
        foreach (var batch in Batch(Read(input), input))
        {
            progress.Value = bytesBefore + input.BytesRead;
            yield return batch;
        }

        progress.Value = bytesBefore + SizeOf(file);
    }
}
