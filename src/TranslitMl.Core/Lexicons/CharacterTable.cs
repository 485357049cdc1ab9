using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>A value for each of some characters, and 0 for the rest.</summary>
internal sealed class CharacterTable : ICharacterFeature
{
    // The Basic Multilingual Plane indexes an array.
    private const int DirectLimit = 0x10000;

    private readonly Dictionary<int, int> _others = [];
    private int[] _direct = [];

    public int this[int scalar]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)scalar < (uint)_direct.Length ? _direct[scalar] : _others.GetValueOrDefault(scalar);

        set
        {
            if ((uint)scalar < DirectLimit)
            {
                // The whole plane at once, so that a look-up's one branch always goes the same way.
                Buffers.Grow(ref _direct, DirectLimit);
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
        var scalars = reader.ReadArray<int>();
        var values = reader.ReadArray<int>();
        ModelReader.Require(scalars.Length == values.Length, "a table of characters is uneven");

        var table = new CharacterTable();
        for (var index = 0; index < scalars.Length; index++)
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

    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        for (var index = 0; index < characters.Length; index++)
        {
            values[index] = this[characters[index]];
        }
    }
}
