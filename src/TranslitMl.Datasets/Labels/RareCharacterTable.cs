using System.Globalization;
using System.Text.Json;

namespace TranslitMl.Datasets.Labels;

/// <summary>Frozen: what stands for each of CBETA's character ids, such as <c>CB03660</c> and <c>SD-A5A9</c>.</summary>
internal sealed class RareCharacterTable
{
    // CBETA puts its own characters and Siddham in the first private-use plane, and Ranjana in the second.
    private const int FirstPrivatePlane = 0xF0000;
    private const int SecondPrivatePlane = 0x100000;

    private static readonly string[] PreferredForms = ["uni_char", "norm_uni_char", "norm_big5_char"];

    private readonly Dictionary<string, string> _forms = [];
    private readonly Dictionary<string, string> _idsByComposition = [];

    /// <summary>Reads <see cref="File"/>.</summary>
    public RareCharacterTable(Stream json)
    {
        using var document = JsonDocument.Parse(json);
        foreach (var entry in document.RootElement.EnumerateObject())
        {
            foreach (var name in PreferredForms)
            {
                if (entry.Value.TryGetProperty(name, out var value) && value.GetString() is { Length: > 0 } form)
                {
                    _forms.TryAdd(entry.Name, form);
                }
            }

            if (entry.Value.TryGetProperty("composition", out var composition))
            {
                _idsByComposition.TryAdd(composition.ToString(), entry.Name);
            }
        }
    }

    public static UpstreamFile File => UpstreamSource.Named("gaiji").File("cbeta_gaiji.json");

    public string this[string id] => Standard(id) ?? char.ConvertFromUtf32(PrivateUseCode(id));

    /// <summary>The standard character for an id, if there is one.</summary>
    public string? Standard(string id) => _forms.GetValueOrDefault(id);

    /// <summary>The standard character for a description such as <c>[口*丙]</c>, if there is one.</summary>
    public string? Composed(string composition) =>
        _idsByComposition.TryGetValue(composition, out var id) ? _forms.GetValueOrDefault(id) : null;

    private static int PrivateUseCode(string id) => id[..2] switch
    {
        "SD" => FirstPrivatePlane + Convert.ToInt32(id[3..], 16),
        "RJ" => SecondPrivatePlane + Convert.ToInt32(id[3..], 16),
        _ => FirstPrivatePlane + int.Parse(id[2..], CultureInfo.InvariantCulture),
    };
}
