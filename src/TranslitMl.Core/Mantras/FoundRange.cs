namespace TranslitMl.Mantras;

/// <summary>A stretch of a text in UTF-16 units, and how sure the model is of it.</summary>
internal readonly record struct FoundRange(Range Range, float Confidence);
