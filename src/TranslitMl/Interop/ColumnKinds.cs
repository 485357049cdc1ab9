namespace TranslitMl.Interop;

/// <summary>
/// The column types that a step can accept. A column of keys is also of the kind of its keys' values.
/// </summary>
[Flags]
internal enum ColumnKinds
{
    None = 0,
    Text = 1,
    TextVector = 2,
    Int32Vector = 4,
    KeyVector = 8,
    SingleVector = 16,
    BooleanVector = 32,
    Int32 = 64,
    Single = 128,
    Boolean = 256,
    Tokens = TextVector | Int32Vector | KeyVector | BooleanVector,
}
