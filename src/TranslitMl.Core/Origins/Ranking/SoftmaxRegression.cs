using System.Numerics.Tensors;
using TranslitMl.Names;

namespace TranslitMl.Origins.Ranking;

/// <summary>Alternatives, each with its features, and which of them are right.</summary>
internal sealed record Choice(float[][] Features, bool[] IsRight)
{
    /// <summary>Yes, with these features, or no, with none: the weights are then a logistic regression's.</summary>
    public static Choice YesOrNo(float[] features, bool isYes) =>
        new([features, new float[features.Length]], [isYes, !isYes]);
}

/// <summary>Learns weights that give the right alternatives of each choice a high probability, by AdaGrad.</summary>
internal static class SoftmaxRegression
{
    private const int Epochs = 15;
    private const float Rate = 0.15f;

    // With few choices, the weights stay near those that they started from.
    private const float InitialSquares = 4;

    public static float[] Train(IEnumerable<Choice> choices, float[] initial)
    {
        Choice[] usable = [.. choices.Where(choice => choice.IsRight.Contains(true))];
        float[] weights = [.. initial];
        float[] squares = [.. initial.Select(_ => InitialSquares)];
        var random = new Random(1);
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            random.Shuffle(usable);
            var rate = Rate * (Epochs - epoch) / Epochs;
            foreach (var choice in usable)
            {
                var gradient = Gradient(choice, weights);
                for (var feature = 0; feature < weights.Length; feature++)
                {
                    squares[feature] += gradient[feature] * gradient[feature];
                    weights[feature] += rate * gradient[feature] / MathF.Sqrt(squares[feature]);
                }
            }
        }

        return weights;
    }

    // The mean features of the right alternatives, less those of all.
    private static float[] Gradient(Choice choice, float[] weights)
    {
        var all = Array.ConvertAll(choice.Features, features => TensorPrimitives.Dot(features, weights));
        float[] right = [.. all.Zip(choice.IsRight, (score, isRight) => isRight ? score : float.MinValue / 2)];
        Softmax.ToProbabilities(all);
        Softmax.ToProbabilities(right);
        var gradient = new float[weights.Length];
        for (var index = 0; index < all.Length; index++)
        {
            const float Negligible = 1e-5f;
            if (Math.Abs(right[index] - all[index]) > Negligible)
            {
                TensorPrimitives.MultiplyAdd(choice.Features[index], right[index] - all[index], gradient, gradient);
            }
        }

        return gradient;
    }
}
