using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TranslitMl.Survey.Attribution;

/// <summary>A work, and the first name of its byline.</summary>
internal sealed record Translation(long Id, string Translator);

/// <summary>Fits a <see cref="StyleModel"/>.</summary>
internal static class StyleTrainer
{
    /// <summary>The ridge, beside vectors of length 1. Accuracy is nearly flat from 0.02 to 0.2.</summary>
    public const float Ridge = 0.1f;

    /// <summary>Rarer features of a kind tell more of a work's subject than of its translator.</summary>
    private const int MostFeaturesOfAKind = 16_000;

    /// <summary>So many features, laid out for every work, still fit a core's cache.</summary>
    private const int FeaturesInABatch = 64;

    /// <param name="works">What to learn from.</param>
    /// <param name="readProfile">Called twice for each work, since all the profiles would take much memory.</param>
    public static StyleModel Train(List<Translation> works, Func<long, Profile> readProfile)
    {
        var features = ChooseFeatures(works.Select(work => readProfile(work.Id)), works.Count);
        var postings = features.All.ToDictionary(feature => feature, _ => new List<Posting>());
        var described = new StyleWork[works.Count];
        foreach (var (position, (id, translator)) in works.Index())
        {
            var profile = readProfile(id);
            described[position] = new StyleWork(id, translator, profile.Spellings.Count, Versions: []);
            foreach (var (feature, value) in features.Vectorize(profile))
            {
                postings[feature].Add(new Posting((ushort)position, (Half)value));
            }
        }

        foreach (var (feature, list) in postings)
        {
            feature.Postings = [.. list];
        }

        var matrix = Kernel(features.All, works.Count);
        for (var position = 0; position < described.Length; position++)
        {
            described[position] = described[position] with { Versions = StyleModel.FindVersions(matrix[position]) };
        }

        Invert(matrix);
        return new StyleModel(described, features, matrix);
    }

    private static Features ChooseFeatures(IEnumerable<Profile> profiles, int works)
    {
        // For each kind, how many works have each feature.
        var spread = Profile.Kinds.Select(_ => new Dictionary<long, int>()).ToArray();
        foreach (var profile in profiles)
        {
            foreach (var kind in Profile.Kinds)
            {
                foreach (var key in profile[kind].Keys)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(spread[(int)kind], key, out _)++;
                }
            }
        }

        var features = new Features();
        foreach (var kind in Profile.Kinds)
        {
            var commonest = spread[(int)kind]
                .Where(feature => feature.Value > 1)
                .OrderByDescending(feature => feature.Value)
                .ThenBy(feature => feature.Key)
                .Take(MostFeaturesOfAKind);
            foreach (var (key, worksWithIt) in commonest)
            {
                features.Add(new Feature(kind, key, Rarity(kind, worksWithIt, works)));
            }
        }

        return features;
    }

    /// <summary>The inverse document frequency. Common spellings are choices too, so theirs is damped.</summary>
    private static float Rarity(FeatureKind kind, int worksWithIt, int works)
    {
        var rarity = MathF.Log((1f + works) / worksWithIt);
        return kind is FeatureKind.Term or FeatureKind.TermCharacter ? MathF.Sqrt(rarity) : rarity;
    }

    /// <summary>XX' + λI.</summary>
    private static float[][] Kernel(IEnumerable<Feature> features, int size)
    {
        var kernel = NewMatrix(size, size);
        var columns = NewMatrix(FeaturesInABatch, size);
        foreach (var batch in features.Chunk(FeaturesInABatch))
        {
            foreach (var (feature, column) in batch.Zip(columns))
            {
                Array.Clear(column);
                foreach (var posting in feature.Postings)
                {
                    column[posting.Work] = (float)posting.Value;
                }
            }

            AddProductsBelowDiagonal(kernel, columns.AsSpan(0, batch.Length));
        }

        for (var work = 0; work < size; work++)
        {
            kernel[work][work] += Ridge;
            for (var other = 0; other < work; other++)
            {
                kernel[other][work] = kernel[work][other];
            }
        }

        return kernel;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProductsBelowDiagonal(float[][] kernel, ReadOnlySpan<float[]> columns)
    {
        for (var work = 0; work < kernel.Length; work++)
        {
            var row = kernel[work].AsSpan(0, work + 1);
            foreach (var column in columns)
            {
                if (column[work] != 0)
                {
                    TensorPrimitives.MultiplyAdd(column.AsSpan(0, row.Length), column[work], row, row);
                }
            }
        }
    }

    /// <summary>Gauss-Jordan in place. The matrix is positive definite, so no rows need swapping.</summary>
    private static void Invert(float[][] matrix)
    {
        for (var step = 0; step < matrix.Length; step++)
        {
            var pivotRow = matrix[step];
            var pivot = pivotRow[step];
            pivotRow[step] = 1;
            TensorPrimitives.Divide(pivotRow, pivot, pivotRow);
            foreach (var row in matrix)
            {
                if (row != pivotRow)
                {
                    var factor = row[step];
                    row[step] = 0;
                    TensorPrimitives.MultiplyAdd(pivotRow, -factor, row, row);
                }
            }
        }
    }

    private static float[][] NewMatrix(int rows, int columns) =>
        [.. Enumerable.Range(0, rows).Select(_ => new float[columns])];
}
