namespace TranslitMl.Formats;

/// <summary>What a table's cell holds, which tells what its column is for.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>Digits, perhaps with a sign or separators: a count, a date or a serial number.</summary>
    Number,

    /// <summary>Letters with digits, such as <c>T0099</c>, or bare punctuation.</summary>
    Code,

    /// <summary>Words in Latin letters, Devanagari or any other script but Chinese.</summary>
    Alphabetic,

    /// <summary>Anything with a Chinese character in it.</summary>
    Chinese,
}
