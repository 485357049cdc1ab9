using System.Runtime.CompilerServices;
using TranslitMl.Storage;

namespace TranslitMl.Crf;

/// <summary>A sorted list of labels for each key (a token, a weight row or another label), packed end to end.</summary>
/// <param name="starts">Where each key's list starts, and where the last ends.</param>
/// <param name="labels">All the lists.</param>
internal sealed class LabelLists(int[] starts, int[] labels)
{
    public int Count => starts.Length - 1;

    public int TotalLength => labels.Length;

    public ReadOnlySpan<int> this[int key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => labels.AsSpan(starts[key], starts[key + 1] - starts[key]);
    }

    public static LabelLists From(IEnumerable<IEnumerable<int>?> lists)
    {
        List<int> starts = [0];
        List<int> labels = [];
        foreach (var list in lists)
        {
            if (list is not null)
            {
                labels.AddRange(list.Order());
            }

            starts.Add(labels.Count);
        }

        return new LabelLists([.. starts], [.. labels]);
    }

    public static LabelLists? Load(ModelReader reader, int keys, int labelCount)
    {
        if (!reader.ReadBoolean())
        {
            return null;
        }

        var starts = reader.ReadArray<int>();
        var labels = reader.ReadArray<int>();
        var startsFit = starts.Length == keys + 1
            && starts[0] == 0
            && starts[^1] == labels.Length
            && IsSorted(starts);
        var labelsExist = labels.Length == 0 || !labels.AsSpan().ContainsAnyExceptInRange(0, labelCount - 1);
        ModelReader.Require(startsFit && labelsExist, "a list of labels is out of range");
        return new LabelLists(starts, labels);
    }

    public static void Save(ModelWriter writer, LabelLists? lists)
    {
        writer.Write(lists is not null);
        lists?.Save(writer);
    }

    public int Start(int key) => starts[key];

    /// <summary>The label's place among all lists' items, or -1.</summary>
    public int IndexOf(int key, int label)
    {
        var index = this[key].BinarySearch(label);
        return index < 0 ? -1 : starts[key] + index;
    }

    // A loop, since LINQ over integers would have to be compiled at start-up.
    private static bool IsSorted(int[] numbers)
    {
        for (var index = 1; index < numbers.Length; index++)
        {
            if (numbers[index] < numbers[index - 1])
            {
                return false;
            }
        }

        return true;
    }

    private void Save(ModelWriter writer)
    {
        writer.WriteArray<int>(starts);
        writer.WriteArray<int>(labels);
    }
}
