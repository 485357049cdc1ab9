using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TranslitMl.Benchmarks;

/// <summary>What one core can do at best, with the vectors that our loops use.</summary>
internal static class MachineLimits
{
    private const int Repeats = 9;

    /// <summary>The seconds of the quickest of several calls.</summary>
    public static double Quickest(Action work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    /// <summary>Multiply-adds of single floats a second.</summary>
    public static double MultiplyAddRate()
    {
        const int Rounds = 2_000_000;
        const int InRound = 10;
        return (double)Rounds * InRound * Vector<float>.Count / Quickest(() => MultiplyAdd(Rounds, Vector<float>.One));
    }

    /// <summary>Bytes a second, when this many are read from end to end, again and again.</summary>
    public static double ReadRate(long bytes)
    {
        var buffer = new Vector<int>[bytes / Vector<byte>.Count];
        Array.Fill(buffer, Vector<int>.One);
        return bytes / Quickest(() => Read(buffer));
    }

    /// <summary>Ten chains at once hide the latency of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Vector<float> MultiplyAdd(int rounds, Vector<float> x)
    {
        Vector<float> a = x, b = a + x, c = b + x, d = c + x, e = d + x;
        Vector<float> f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (var round = 0; round < rounds; round++)
        {
            a = Vector.MultiplyAddEstimate(x, x, a);
            b = Vector.MultiplyAddEstimate(x, x, b);
            c = Vector.MultiplyAddEstimate(x, x, c);
            d = Vector.MultiplyAddEstimate(x, x, d);
            e = Vector.MultiplyAddEstimate(x, x, e);
            f = Vector.MultiplyAddEstimate(x, x, f);
            g = Vector.MultiplyAddEstimate(x, x, g);
            h = Vector.MultiplyAddEstimate(x, x, h);
            i = Vector.MultiplyAddEstimate(x, x, i);
            j = Vector.MultiplyAddEstimate(x, x, j);
        }

        return a + b + c + d + e + f + g + h + i + j;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Vector<int> Read(Vector<int>[] buffer)
    {
        var sum = Vector<int>.Zero;
        foreach (var item in buffer)
        {
            sum += item;
        }

        return sum;
    }
}
