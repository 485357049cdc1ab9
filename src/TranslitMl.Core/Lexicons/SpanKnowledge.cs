using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Lexicons;

/// <summary>
/// What labelled or tagged texts teach about spans, as seven columns that one walk of a trie fills.
/// <list type="bullet">
/// <item><c>Begin</c>, <c>Inside</c>, <c>End</c>: the most reliable known term that begins at, runs through or ends at the character.</item>
/// <item><c>Pair</c>: how often this character and the one before stand within one span.</item>
/// <item><c>Rate</c>: how often the character is in a span, or for words, is one by itself.</item>
/// <item><c>Spread</c>: in how many different terms it is, against its uses outside them.</item>
/// <item><c>Role</c>: whether it tends to begin or to end those terms.</item>
/// </list>
/// </summary>
internal sealed class SpanKnowledge(TermTrie<SpanKnowledge.Grades> grades) : ICharacterFeature
{
    public static string[] Columns { get; } = ["Begin", "Inside", "End", "Pair", "Rate", "Spread", "Role"];

    public IReadOnlyList<string> Suffixes => Columns;

    public static SpanKnowledge Load(ModelReader reader) => new(TermTrie<Grades>.Load(reader));

    public void Save(ModelWriter writer) => grades.Save(writer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<int> characters, Span<int> values)
    {
        var count = characters.Length;
        for (var start = 0; start < count; start++)
        {
            var node = grades.First(characters[start]);
            var single = grades[node];
            (values[(4 * count) + start], values[(5 * count) + start], values[(6 * count) + start]) = (single.Within, single.Spread, single.Role);
            var (begin, continues) = (0, single.Continues);
            for (var last = start + 1; continues && last < count && (node = grades.Child(node, characters[last])) != 0; last++)
            {
                var grade = grades[node];
                continues = grade.Continues;
                if (last == start + 1)
                {
                    values[(3 * count) + last] = grade.Within;
                }

                if (grade.Term != 0)
                {
                    begin = Math.Max(begin, grade.Term);
                    values[(2 * count) + last] = Math.Max(values[(2 * count) + last], grade.Term);
                    foreach (ref var inside in values[(count + start + 1)..(count + last)])
                    {
                        inside = Math.Max(inside, grade.Term);
                    }
                }
            }

            values[start] = begin;
        }
    }

    /// <summary>A string's bins, 0 where nothing is known. A higher <see cref="Term"/> is more reliable.</summary>
    internal struct Grades
    {
        public byte Term;
        public byte Within;
        public byte Spread;
        public byte Role;

        /// <summary>Whether a longer string starts with this one, which saves a look-up that would miss.</summary>
        public bool Continues;
    }
}
