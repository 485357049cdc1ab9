namespace TranslitMl.Datasets.Building;

/// <summary>How one file of the data folder is made.</summary>
/// <param name="File">Its path in the data folder.</param>
/// <param name="Inputs">Lists the upstream files that it is made from.</param>
/// <param name="Build">Gives its lines, once those files are in the store.</param>
internal sealed record Recipe(
    string File, Func<IEnumerable<UpstreamFile>> Inputs, Func<UpstreamStore, IEnumerable<string>> Build)
{
    /// <summary>A file that is made from the one file of a source whose path has this ending.</summary>
    public static Recipe From(
        string file, string source, string ending, Func<UpstreamStore, UpstreamFile, IEnumerable<string>> build)
    {
        UpstreamFile Input() => UpstreamSource.Named(source).File(ending);
        return new Recipe(file, () => [Input()], store => build(store, Input()));
    }

    /// <summary>A file that has the lines of an upstream one.</summary>
    public static Recipe Copy(string file, string source, string ending) =>
        From(file, source, ending, (store, input) => store.ReadLines(input));
}
