using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TranslitMl.Collections;
using TranslitMl.Crf.Features;
using Row = System.Runtime.Intrinsics.Vector128<float>;

namespace TranslitMl.Crf.Inference;

/// <summary>
/// A dense model of up to four labels, laid out for decoding. Each slot of a shape has the weights of all that shape's
/// templates side by side, so a character or pair costs one look-up and one or two cache lines, however many offsets
/// see it. Safe to share.
/// </summary>
internal sealed class FourLabelScorer
{
    // Each of a block's positions is summed in a register of its own.
    private const int Block = 8;

    private const int CacheLineBytes = 64;
    private const int FloatsInLine = CacheLineBytes / sizeof(float);
    private const int MostTemplatesOnStack = 256;

    // Fewer slots than this stay in the cache by themselves.
    private const int FewestSlotsToPrefetch = 1024;

    private readonly float[] _table;
    private readonly List<ShapeRows> _shapes = [];
    private readonly List<TemplateRow> _templates = [];
    private readonly Row[] _masks;
    private readonly int? _candidateColumn;

    public FourLabelScorer(CrfStructure structure, float[] weights)
    {
        var index = structure.Index;
        var floats = (index.Shapes.Length + 1) * FloatsInLine;
        foreach (var template in index.StateTemplates)
        {
            floats = checked(floats + ((template.Rows.Length + 1) * Lanes.Count));
        }

        // The table is pinned, so that each shape can start on a cache line and few slots lie across two.
        _table = GC.AllocateArray<float>(floats, pinned: true);
        var misalignment = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(_table, 0) % CacheLineBytes);
        var start = (CacheLineBytes - misalignment) / sizeof(float);
        for (var shape = 0; shape < index.Shapes.Length; shape++)
        {
            start = AddShape(Array.FindAll(index.StateTemplates, template => template.Shape == shape), weights, start);
        }

        _masks = structure.FourLabelMasks();
        _candidateColumn = structure.Rules.Candidates is null ? null : structure.Rules.CandidateColumn;
        Chain = structure.FourLabelChain(weights);
    }

    public FourLabelChain Chain { get; }

    /// <summary>Writes a row for each position of the batch. Those of the padding mean nothing.</summary>
    /// <param name="batch">The tokens and their slots.</param>
    /// <param name="scratch">A buffer that nothing but this scorer writes.</param>
    /// <param name="scores">The buffer for the rows.</param>
    public void Score(LocatedBatch batch, ref int[] scratch, ref float[] scores)
    {
        // The last block may run over the end.
        var positions = batch.Tokens.Positions;
        var length = positions + Block;
        var places = Buffers.Take(ref scratch, checked(_shapes.Count * length));
        for (var shape = 0; shape < _shapes.Count; shape++)
        {
            var placesOfShape = places.Slice(shape * length, positions);
            _shapes[shape].FindPlaces(batch, placesOfShape);
            _shapes[shape].Prefetch(_table, placesOfShape);
        }

        var rows = Lanes.Of(Buffers.Take(ref scores, checked(length * Lanes.Count)));
        var reach = batch.Tokens.Reach;
        var count = _templates.Count;
        var readings = count <= MostTemplatesOnStack ? stackalloc Reading[count] : new Reading[count];
        for (var index = 0; index < readings.Length; index++)
        {
            var template = _templates[index];
            readings[index] = new Reading((template.Shape * length) + reach + template.Shift, template.PlaceInSlot);
        }

        for (var t = reach; t < positions - reach; t += Block)
        {
            SumBlock(readings, places[(t - reach)..], rows.Slice(t, Block));
        }

        if (_candidateColumn is { } column)
        {
            AddMasks(batch.Tokens.Column(column), rows);
        }
    }

    /// <summary><c>scores[t] = Σ table[place of the template's slot at t + shift]</c>, over the templates.</summary>
    private void SumBlock(ReadOnlySpan<Reading> readings, ReadOnlySpan<int> places, Span<Row> scores)
    {
        // The unseen token's mask rules out only the lanes that have no label.
        var start = _masks[0];
        var sum0 = start;
        var sum1 = start;
        var sum2 = start;
        var sum3 = start;
        var sum4 = start;
        var sum5 = start;
        var sum6 = start;
        var sum7 = start;
        var table = _table;
        foreach (var reading in readings)
        {
            // These reads are unchecked. FindPlaces gives only places in the table, which has room after the last.
            var place = places.Slice(reading.FirstPlace, Block);
            ref var weights = ref table[reading.PlaceInSlot];
            sum0 += Vector128.LoadUnsafe(ref weights, (uint)place[0]);
            sum1 += Vector128.LoadUnsafe(ref weights, (uint)place[1]);
            sum2 += Vector128.LoadUnsafe(ref weights, (uint)place[2]);
            sum3 += Vector128.LoadUnsafe(ref weights, (uint)place[3]);
            sum4 += Vector128.LoadUnsafe(ref weights, (uint)place[4]);
            sum5 += Vector128.LoadUnsafe(ref weights, (uint)place[5]);
            sum6 += Vector128.LoadUnsafe(ref weights, (uint)place[6]);
            sum7 += Vector128.LoadUnsafe(ref weights, (uint)place[7]);
        }

        scores[7] = sum7;
        scores[6] = sum6;
        scores[5] = sum5;
        scores[4] = sum4;
        scores[3] = sum3;
        scores[2] = sum2;
        scores[1] = sum1;
        scores[0] = sum0;
    }

    private void AddMasks(ReadOnlySpan<int> tokens, Span<Row> scores)
    {
        var masks = _masks;
        scores = scores[..tokens.Length];
        for (var t = 0; t < tokens.Length; t++)
        {
            scores[t] += masks[tokens[t]];
        }
    }

    /// <summary>Puts the weights of one shape's templates into the table, and gives the next free line.</summary>
    private int AddShape(CompiledTemplate[] templates, float[] weights, int start)
    {
        if (templates.Length == 0)
        {
            return start;
        }

        var slotCount = templates[0].Rows.Length;
        var slotWidth = templates.Length * Lanes.Count;
        var source = Lanes.Of(weights.AsSpan());
        var target = Lanes.Of(_table.AsSpan(start, slotCount * slotWidth));
        for (var index = 0; index < templates.Length; index++)
        {
            var rowOfSlot = templates[index].Rows;
            for (var slot = 0; slot < slotCount; slot++)
            {
                target[(slot * templates.Length) + index] = source[rowOfSlot[slot]];
            }

            _templates.Add(new TemplateRow(_shapes.Count, templates[index].Shift, index * Lanes.Count));
        }

        _shapes.Add(new ShapeRows(templates[0].Shape, start, slotCount, slotWidth));
        var lines = ((slotCount * slotWidth) + FloatsInLine - 1) / FloatsInLine;
        return start + (lines * FloatsInLine);
    }

    /// <summary>A template: its shape among <see cref="_shapes"/>, its shift, and where its row is in a slot.</summary>
    private readonly record struct TemplateRow(int Shape, int Shift, int PlaceInSlot);

    /// <summary>A template within one batch: where its places start, and where its row is in a slot.</summary>
    private readonly record struct Reading(int FirstPlace, int PlaceInSlot);

    /// <summary>Where the slots of one of the index's shapes stand in the table.</summary>
    private sealed record ShapeRows(int Shape, int Start, int SlotCount, int SlotWidth)
    {
        /// <summary>Writes the place of each position's slot. No slot can lead outside the table.</summary>
        public void FindPlaces(LocatedBatch batch, Span<int> places)
        {
            var slots = MemoryMarshal.Cast<int, uint>(batch.Slots(Shape));
            var lastSlot = (uint)SlotCount - 1;
            var from = MemoryMarshal.Cast<uint, Vector128<uint>>(slots);
            var to = MemoryMarshal.Cast<int, Vector128<uint>>(places);
            var last = Vector128.Create(lastSlot);
            var width = Vector128.Create((uint)SlotWidth);
            var start = Vector128.Create((uint)Start);
            for (var index = 0; index < to.Length; index++)
            {
                to[index] = start + (Vector128.Min(from[index], last) * width);
            }

            for (var t = to.Length * Vector128<uint>.Count; t < places.Length; t++)
            {
                places[t] = Start + ((int)Math.Min(slots[t], lastSlot) * SlotWidth);
            }
        }

        public void Prefetch(float[] table, ReadOnlySpan<int> places)
        {
            if (SlotCount < FewestSlotsToPrefetch)
            {
                return;
            }

            foreach (var place in places)
            {
                Cache.Prefetch(ref table[place]);
            }

            var mayLieAcrossLines = FloatsInLine % SlotWidth != 0;
            foreach (var place in mayLieAcrossLines ? places : [])
            {
                Cache.Prefetch(ref table[place + SlotWidth - 1]);
            }
        }
    }
}
