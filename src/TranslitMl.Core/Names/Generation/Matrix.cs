using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TranslitMl.Storage;

namespace TranslitMl.Names.Generation;

/// <summary>Rows of weights. They are saved as one byte each and a scale for the row.</summary>
internal sealed class Matrix
{
    private const int CacheLine = 64;

    // Seven bits of a byte, which leaves the zip something to compress.
    private const int LargestStep = 63;

    private readonly float[] _buffer;
    private readonly int _start;

    public Matrix(int rows, int width)
    {
        // A vector that straddles two cache lines takes twice as long to load, so the rows start on one.
        (Rows, Width, _buffer) =
            (rows, width, GC.AllocateArray<float>(checked(rows * width + CacheLine), pinned: true));
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0) & (CacheLine - 1)) / sizeof(float);
    }

    public int Rows { get; }

    public int Width { get; }

    private Span<float> Values => _buffer.AsSpan(_start, Rows * Width);

    public Span<float> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_start + row * Width, Width);
    }

    public static Matrix Random(int rows, int width, float range, Random random)
    {
        var matrix = new Matrix(rows, width);
        foreach (ref var value in matrix.Values)
        {
            value = range * (2 * random.NextSingle() - 1);
        }

        return matrix;
    }

    public void Scale(float factor) => TensorPrimitives.Multiply(Values, factor, Values);

    /// <summary>The matrix as it will be after saving and loading.</summary>
    public Matrix Rounded()
    {
        var writer = new ModelWriter();
        Save(writer);
        return Load(new ModelReader(writer.Written.ToArray()));
    }

    public void Save(ModelWriter writer)
    {
        // A power of two makes rounding exact, so a loaded matrix saves to the same weights.
        var (scales, steps) = (new float[Rows], new sbyte[Values.Length]);
        for (var row = 0; row < Rows; row++)
        {
            var largest = Math.Abs(TensorPrimitives.MaxMagnitude<float>(this[row]));
            scales[row] = MathF.ScaleB(1, (int)MathF.Ceiling(MathF.Log2(Math.Max(largest / LargestStep, 1e-6f))));
            for (var column = 0; column < Width; column++)
            {
                steps[row * Width + column] = (sbyte)MathF.Round(this[row][column] / scales[row]);
            }
        }

        writer.Write(Width);
        writer.WriteArray<float>(scales);
        writer.WriteArray<sbyte>(steps);
    }

    public static Matrix Load(ModelReader reader)
    {
        var (width, scales, steps) = (reader.ReadInt32(), reader.ReadArray<float>(), reader.ReadArray<sbyte>());
        ModelReader.Require(
            width > 0 && (long)scales.Length * width == steps.Length && scales.All(scale => scale is > 0 and < 1e3f),
            "a matrix is whole");
        var matrix = new Matrix(scales.Length, width);
        var values = matrix.Values;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = steps[index] * scales[index / width];
        }

        return matrix;
    }
}
