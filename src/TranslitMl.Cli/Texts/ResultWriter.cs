using TranslitMl.Formats;

namespace TranslitMl.Cli.Texts;

/// <summary>An output format whose model takes a whole batch at once, which is quicker on short passages.</summary>
/// <typeparam name="TResult">What the model gives for one passage.</typeparam>
internal abstract class ResultWriter<TResult>(Func<List<Passage>, IReadOnlyList<TResult>> analyse) : PassageWriter
{
    /// <summary>Called on many threads at once.</summary>
    protected abstract void Write(Passage passage, TResult result, TextBuffer output);

    protected sealed override void Write(Passage passage, TextBuffer output) => Write([passage], output);

    protected sealed override void Write(List<Passage> batch, TextBuffer output)
    {
        var results = analyse(batch);
        for (var index = 0; index < batch.Count; index++)
        {
            Write(batch[index], results[index], output);
        }
    }
}
