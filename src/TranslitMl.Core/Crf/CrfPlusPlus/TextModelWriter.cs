using System.Globalization;
using TranslitMl.Crf.Features;
using TranslitMl.Text;

namespace TranslitMl.Crf.CrfPlusPlus;

/// <summary>
/// Writes CRF++'s text model: header, labels, templates, <c>id key</c> lines and weights, with an empty line between
/// them.
/// </summary>
internal static class TextModelWriter
{
    public static void Write(CrfModel model, TextWriter text)
    {
        var index = model.Structure.Index;
        var features = ListByKey(index);
        if (model.Labels.FirstOrDefault(IsUnwritable) is { } label)
        {
            throw new InputException($"CRF++'s text model cannot hold the label '{label}'");
        }

        // crf_learn -C builds its trie from keys in the order of their UTF-8 bytes.
        var keys = features.Keys.Order(Utf8Order.Instance).ToList();
        long labels = model.Labels.Count;
        long SizeOf(string key) => TextModelReader.IsTransition(key) ? labels * labels : labels;

        var templates = index.StateTemplates.Concat(index.TransitionTemplates).Select(template => template.Source.Line);
        text.Write($"version: 100\ncost-factor: 1\nmaxid: {keys.Sum(SizeOf)}\nxsize: {index.Vocabularies.Length}\n\n");
        text.Write($"{string.Join('\n', model.Labels)}\n\n");
        text.Write($"{string.Join('\n', templates)}\n\n");
        var id = 0L;
        foreach (var key in keys)
        {
            text.Write($"{id} {key}\n");
            id += SizeOf(key);
        }

        text.Write('\n');
        foreach (var key in keys)
        {
            var values = new double[SizeOf(key)];
            foreach (var (from, to, value) in model.WeightsOf(features[key]))
            {
                var isTransition = from >= 0;
                values[isTransition ? (from * labels) + to : to] = value;
            }

            foreach (var value in values)
            {
                text.Write(value.ToString("F16", CultureInfo.InvariantCulture) + "\n");
            }
        }
    }

    private static Dictionary<string, Feature> ListByKey(FeatureIndex index)
    {
        var features = new Dictionary<string, Feature>();
        foreach (var feature in index.Features())
        {
            var key = index.KeyOf(feature);
            var clashes = !features.TryAdd(key, feature) && features[key].Row != feature.Row;
            if (clashes || index.TokensOf(feature).Any(IsUnwritable))
            {
                throw new InputException(
                    $"CRF++'s text model cannot hold the feature '{key}': "
                    + "a token is empty or has white space, or two features spell it");
            }
        }

        return features;
    }

    private static bool IsUnwritable(string token) => token == "" || token.AsSpan().ContainsAny(" \t\r\n");
}
