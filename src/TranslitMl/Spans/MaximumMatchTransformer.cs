using Microsoft.ML.Runtime;
using TranslitMl.Interop;
using TranslitMl.Lexicons;
using TranslitMl.Storage;

namespace TranslitMl.Spans;

/// <summary>Finds a list's words by forward maximum matching.</summary>
[StoredAs("MaximumMatch")]
public sealed class MaximumMatchTransformer : SpanFindingTransformer
{
    internal MaximumMatchTransformer(IHostEnvironment environment, MaximumMatchFinder finder)
        : base(environment, finder)
    {
    }

    private MaximumMatchTransformer(IHostEnvironment environment, ModelReader reader)
        : base(environment, MaximumMatchFinder.Load(reader), reader)
    {
    }
}
