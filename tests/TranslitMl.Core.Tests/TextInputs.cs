using TranslitMl.Formats;

namespace TranslitMl.Core.Tests;

internal static class TextInputs
{
    extension(TextInput)
    {
        public static TextInput FromString(string text, string name = "text") =>
            new(new MemoryStream(Encodings.Utf8.GetBytes(text)), name, Encodings.Utf8);
    }
}
