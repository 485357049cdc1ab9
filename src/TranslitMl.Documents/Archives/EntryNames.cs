using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Archives;

/// <summary>
/// Entries' names, which Windows writes in the local code page and macOS in UTF-8, both without saying so.
/// </summary>
internal static class EntryNames
{
    /// <summary>Keeps the bytes of a name that is not flagged as UTF-8, one in each character.</summary>
    public static Encoding Bytewise => Encoding.Latin1;

    public static IEnumerable<string> Decode(IReadOnlyCollection<ZipArchiveEntry> entries)
    {
        var undecoded = entries.Select(entry => entry.FullName).Where(MayBeBytes);
        var encoding = Detect(Bytewise.GetBytes(string.Join('\n', undecoded)));
        return entries
            .Select(entry => entry.FullName)
            .Select(name => MayBeBytes(name) ? encoding.GetString(Bytewise.GetBytes(name)) : name)
            .Select(name => name.Replace('\\', '/'));
    }

    private static bool MayBeBytes(string name) =>
        !Ascii.IsValid(name) && !name.AsSpan().ContainsAnyExceptInRange('\0', '\xFF');

    private static Encoding Detect(byte[] names)
    {
        try
        {
            return Utf8.IsValid(names) ? Encodings.Utf8 : EncodingDetector.Detect(names, isWhole: true, name: "");
        }
        catch (InputException)
        {
            // A name is only a label, so one that cannot be told is no reason to refuse its text.
            return Bytewise;
        }
    }
}
