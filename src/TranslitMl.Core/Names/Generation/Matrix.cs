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

    // A row of zeros needs a scale too.
    private const float LeastScale = 1e-6f;

    // No training gives weights so large, so a file that has them is damaged.
    private const float ScaleLimit = 1e3f;

    private readonly float[] _buffer;
    private readonly int _start;

    public Matrix(int rows, int width)
    {
        Rows = rows;
        Width = width;

        // A vector that straddles two cache lines takes twice as long to load, so the rows start on one.
        _buffer = GC.AllocateArray<float>(checked(rows * width + CacheLine), pinned: true);
        var address = Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0);
        var bytesToNextLine = (int)(-address & (CacheLine - 1));
        _start = bytesToNextLine / sizeof(float);
    }

    public int Rows { get; }

    public int Width { get; }

    private Span<float> Values => _buffer.AsSpan(_start, Rows * Width);

    public Span<float> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.AsSpan(_start + row * Width, Width);
    }

    /// <summary>Weights drawn evenly from -<paramref name="range"/> to <paramref name="range"/>.</summary>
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
        var scales = new float[Rows];
        var steps = new sbyte[Values.Length];
        for (var row = 0; row < Rows; row++)
        {
            scales[row] = ScaleOf(this[row]);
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
        var width = reader.ReadInt32();
        var scales = reader.ReadArray<float>();
        var steps = reader.ReadArray<sbyte>();
        ModelReader.Require(width > 0 && (long)scales.Length * width == steps.Length, "a matrix is whole");
        ModelReader.Require(scales.All(scale => scale is > 0 and < ScaleLimit), "a matrix has sound scales");
        var matrix = new Matrix(scales.Length, width);
        var values = matrix.Values;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = steps[index] * scales[index / width];
        }

        return matrix;
    }

    /// <summary>A power of two makes rounding exact, so a loaded matrix saves to the same weights.</summary>
    private static float ScaleOf(ReadOnlySpan<float> row)
    {
        var largest = Math.Abs(TensorPrimitives.MaxMagnitude(row));
        var needed = Math.Max(largest / LargestStep, LeastScale);
        return MathF.ScaleB(1, (int)MathF.Ceiling(MathF.Log2(needed)));
    }
}
