using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>
/// What labelled or tagged texts teach about spans, as seven columns that one walk of a trie fills.
/// <list type="bullet">
/// <item><c>Begin</c>, <c>Inside</c>, <c>End</c>: the most reliable known term that begins at, runs through or ends at
/// the character.</item>
/// <item><c>Pair</c>: how often this character and the one before stand within one span.</item>
/// <item><c>Rate</c>: how often the character is in a span, or for words, is one by itself.</item>
/// <item><c>Spread</c>: in how many different terms it is, against its uses outside them.</item>
/// <item><c>Role</c>: whether it tends to begin or to end those terms.</item>
/// </list>
/// </summary>
internal sealed class SpanKnowledge(TermTrie<SpanKnowledge.Grades> grades) : ICharacterFeature
{
    private enum Column
    {
        Begin,
        Inside,
        End,
        Pair,
        Rate,
        Spread,
        Role,
    }

    public static string[] Columns { get; } = Enum.GetNames<Column>();

    public IReadOnlyList<string> Suffixes => Columns;

    public static SpanKnowledge Load(ModelReader reader) => new(TermTrie<Grades>.Load(reader));

    public void Save(ModelWriter writer) => grades.Save(writer);

    public void Compute(ReadOnlySpan<int> characters, Span<int> values) =>
        grades.ForEachMatch(characters, new Writer(values, characters.Length));

    /// <summary>A string's bins, 0 where nothing is known. A higher <see cref="Term"/> is more reliable.</summary>
    internal struct Grades
    {
        /// <summary>For two characters or more: the columns <c>Begin</c>, <c>Inside</c> and <c>End</c>.</summary>
        public byte Term;

        /// <summary>For one character, the column <c>Rate</c>; for two, <c>Pair</c>.</summary>
        public byte Within;

        // These two are for one character.
        public byte Spread;
        public byte Role;

        /// <summary>Whether a longer string starts with this one. Zips store it, and nothing reads it.</summary>
        public bool Continues;
    }

    private readonly ref struct Writer(Span<int> values, int count) : IMatchVisitor<Grades>
    {
        private readonly Span<int> _values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int start, int length, int node, in Grades value)
        {
            var last = start + length - 1;
            if (length == 1)
            {
                At(Column.Rate, start) = value.Within;
                At(Column.Spread, start) = value.Spread;
                At(Column.Role, start) = value.Role;
                return;
            }

            if (length == 2)
            {
                At(Column.Pair, last) = value.Within;
            }

            Raise(ref At(Column.Begin, start), value.Term);
            Raise(ref At(Column.End, last), value.Term);
            for (var inside = start + 1; inside < last; inside++)
            {
                Raise(ref At(Column.Inside, inside), value.Term);
            }
        }

        // A maximum without a branch, which would be unpredictable.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Raise(ref int value, int least)
        {
            var excess = value - least;
            var isBelow = excess >> 31;
            value -= excess & isBelow;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref int At(Column column, int position) => ref _values[((int)column * count) + position];
    }
}
