using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Transforms;
using TranslitMl.Storage;

namespace TranslitMl.Interop;

/// <summary>
/// Loads a zip that holds only chains, our steps and copies of columns, as <c>Model.Load</c> would. ML.NET's own loader
/// first unpacks to the disk and searches its assemblies for components, which takes longer than most runs of the tool.
/// </summary>
/// <param name="environment">The environment of the steps.</param>
/// <param name="entries">The zip's files, by their paths.</param>
internal sealed class ChainReader(IHostEnvironment environment, Dictionary<string, byte[]> entries)
{
    private const string RootFolder = "TransformerChain";
    private const string StepFile = "/Model.key";

    private static ReadOnlySpan<byte> Chain => "XF\0CHAIN"u8;

    private static ReadOnlySpan<byte> OurStep => "TRANSLIT"u8;

    private static ReadOnlySpan<byte> ColumnCopy => "COPYCOLT"u8;

    /// <summary>The pipeline, or null if the zip has a step that only ML.NET can load.</summary>
    public ITransformer? TryRead()
    {
        foreach (var (path, bytes) in entries)
        {
            var entry = new ModelEntry(bytes);
            var isKnown = entry.Is(Chain) || entry.Is(OurStep) || entry.Is(ColumnCopy);
            if (!isKnown && path.EndsWith(StepFile, StringComparison.Ordinal))
            {
                return null;
            }
        }

        return entries.ContainsKey(RootFolder + StepFile) ? Read(RootFolder) : null;
    }

    private ITransformer Read(string folder)
    {
        ModelReader.Require(entries.TryGetValue(folder + StepFile, out var bytes), "a step is missing");
        var entry = new ModelEntry(bytes);
        if (entry.Is(Chain))
        {
            return ReadChain(folder, entry);
        }

        return entry.Is(OurStep) ? StepFormat.Read(environment, entry.State) : ReadColumnCopy(entry);
    }

    /// <summary>A chain stores the scope of each step. The steps are in numbered folders below it.</summary>
    private TransformerChain<ITransformer> ReadChain(string folder, ModelEntry entry)
    {
        var scopes = new ModelReader(entry.State).ReadArray<TransformerScope>();
        var steps = new ITransformer[scopes.Length];
        for (var index = 0; index < steps.Length; index++)
        {
            steps[index] = Read(FormattableString.Invariant($"{folder}/Transform_{index:000}"));
        }

        return new TransformerChain<ITransformer>(steps, scopes);
    }

    /// <summary>A copy stores the numbers of the strings that name each output and its input.</summary>
    private ColumnCopyingTransformer ReadColumnCopy(ModelEntry entry)
    {
        var state = new ModelReader(entry.State);
        var columns = state.ReadList(() =>
        {
            var output = entry.ReadString(state.ReadInt32());
            var input = entry.ReadString(state.ReadInt32());
            return (output, input);
        });
        return new ColumnCopyingTransformer(environment, columns);
    }
}
