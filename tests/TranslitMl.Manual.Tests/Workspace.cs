// The working folder, the environment and the console belong to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace TranslitMl.Manual.Tests;

/// <summary>
/// The working folder of a page's examples: the samples, stand-ins for the reader's own texts, and no corpora.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private readonly string _earlierFolder = Environment.CurrentDirectory;

    public Workspace()
    {
        foreach (var file in Directory.EnumerateFiles(Repository.File("datasets"), "*", SearchOption.AllDirectories))
        {
            Folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        Folder.Write("T09n0262.xml", Editions.Tei);
        Folder.Write("corpus/sample.txt", File.ReadAllBytes(Repository.File("datasets/sample.txt")));
        Folder.Write("corpus/sutra.xml", Editions.Tei);
        Environment.SetEnvironmentVariable(Repository.CorporaVariable, Folder.File("no-corpora"));
        Environment.CurrentDirectory = Folder.Root;
    }

    public TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        Environment.CurrentDirectory = _earlierFolder;
        Folder.Dispose();
    }
}
