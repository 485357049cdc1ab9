using Microsoft.ML;

namespace TranslitMl.Models;

/// <summary>
/// The shipped models. Each is loaded once, on first use, and is safe for concurrent use. Their cards are in docs/.
/// </summary>
public static partial class Pretrained
{
    /// <summary>
    /// A shipped model's zip, by its name without the extension, such as <c>extractor</c>. Copy it to export the model.
    /// </summary>
    /// <exception cref="ArgumentException">No model has that name.</exception>
    public static Stream OpenZip(string name) =>
        typeof(Pretrained).Assembly.GetManifestResourceStream($"{name}.zip")
            ?? throw new ArgumentException($"No shipped model is named '{name}'.", nameof(name));

    private static Lazy<ITransformer> Embedded(string name) => new(() =>
    {
        using var zip = OpenZip(name);
        return ModelFile.Load(new MLContext(), zip, name, isEmbedded: true);
    });
}
