using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>A value for each of some characters, and 0 for the rest.</summary>
internal sealed class CharacterTable : ICharacterFeature
{
    private const int DirectLimit = 0x10000;

    private readonly Dictionary<int, int> _others = [];
    private int[] _direct = [];

    public int this[int scalar]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (uint)scalar < (uint)_direct.Length
                ? _direct[scalar]
                : (uint)scalar < DirectLimit ? 0 : _others.GetValueOrDefault(scalar);

        set
        {
            if ((uint)scalar < DirectLimit)
            {
                Buffers.Grow(ref _direct, (scalar | 0xFFF) + 1);
                Array.Resize(ref _direct, Math.Min(_direct.Length, DirectLimit));
                _direct[scalar] = value;
            }
            else
            {
                _others[scalar] = value;
            }
        }
    }

    public IEnumerable<int> Scalars =>
        Enumerable.Range(0, _direct.Length).Concat(_others.Keys.Order()).Where(scalar => this[scalar] != 0);

    public static CharacterTable From(IEnumerable<int> scalars, Func<int, int> value)
    {
        var table = new CharacterTable();
        foreach (var scalar in scalars)
        {
            table[scalar] = value(scalar);
        }

        return table;
    }

    public static CharacterTable Load(ModelReader reader)
    {
        var (scalars, values, table) = (reader.ReadArray<int>(), reader.ReadArray<int>(), new CharacterTable());
        ModelReader.Require(scalars.Length == values.Length, "a table of characters is uneven");
        for (var index = scalars.Length - 1; index >= 0; index--)
        {
            table[scalars[index]] = values[index];
        }

        return table;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteArray<int>([.. Scalars]);
        writer.WriteArray<int>([.. Scalars.Select(scalar => this[scalar])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (var index = 0; index < characters.Length; index++)
        {
            values[index] = this[characters[index]];
        }
    }
}
