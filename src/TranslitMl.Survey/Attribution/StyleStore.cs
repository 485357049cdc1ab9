using System.Runtime.InteropServices;
using TranslitMl.Survey.Building;
using TranslitMl.Survey.Storage;

namespace TranslitMl.Survey.Attribution;

/// <summary>Keeps a <see cref="StyleModel"/> in the survey, so that a query need not train one.</summary>
internal static class StyleStore
{
    /// <summary>Training is cubic in the works, so only the longest are taken. CBETA has fewer translations.</summary>
    private const int MostWorks = 2_500;

    /// <summary>The undoubted translations that have a main text.</summary>
    public static List<Translation> ListWorks(Database database) => database.Query(
        """
        SELECT id, person FROM (
          SELECT w.id, c.person, w.code
          FROM works w JOIN credits c ON c.work_id = w.id AND c.position = 1
          JOIN parts p ON p.work_id = w.id JOIN wording ON part_id = p.id
          WHERE w.is_translation AND NOT w.doubtful AND length(pairs) > 0
          GROUP BY w.id ORDER BY sum(p.length) DESC, w.code LIMIT ?1)
        ORDER BY code
        """,
        row => new Translation(row.Long(0), row.Text(1)),
        MostWorks);

    /// <summary>Trains the model anew, if a translation or an ascription has changed.</summary>
    public static void Update(Database database)
    {
        var works = ListWorks(database);
        var fingerprint = new Fingerprint();
        AddAll("SELECT value FROM settings WHERE name = ?1", "extractor");
        foreach (var (id, translator) in works)
        {
            fingerprint.Add(id).Add(translator);
            AddAll("SELECT hash FROM parts WHERE work_id = ?1 ORDER BY hash", id);
        }

        if (fingerprint.Replace(database, "style"))
        {
            Save(database, StyleTrainer.Train(works, work => Profile.Read(database, work)));
        }

        void AddAll(string sql, object key) =>
            database.Query(sql, row => row.Text(0), key).ForEach(text => fingerprint.Add(text));
    }

    public static StyleModel Load(Database database)
    {
        var works = database.Query(
            "SELECT work_id, translator, distinct_terms, versions FROM style_works ORDER BY position",
            row => new StyleWork(row.Long(0), row.Text(1), row.Int(2), ToArray<int>(row.Bytes(3))));
        var inverse = database.Query(
            "SELECT inverse FROM style_works ORDER BY position", row => ToArray<float>(row.Bytes(0)));
        var stored = database.Query(
            "SELECT kind, key, weight, postings FROM style_features",
            row => new Feature((FeatureKind)row.Int(0), row.Long(1), (float)row.Real(2))
            {
                Postings = ToArray<Posting>(row.Bytes(3)),
            });
        var hasStrayVersion = works.SelectMany(work => work.Versions).Any(position => (uint)position >= works.Count);
        if (hasStrayVersion || inverse.Exists(row => row.Length != works.Count) || !stored.TrueForAll(Fits))
        {
            throw database.Damaged("style_works and style_features do not fit each other");
        }

        var features = new Features();
        stored.ForEach(features.Add);
        return new StyleModel([.. works], features, [.. inverse]);

        bool Fits(Feature feature) => feature.Kind is >= FeatureKind.Term and <= FeatureKind.Pair
            && feature.Postings is [.., var last]
            && last.Work < works.Count;
    }

    private static void Save(Database database, StyleModel model)
    {
        database.ExecuteScript("DELETE FROM style_works; DELETE FROM style_features");
        foreach (var (position, work) in model.Works.Index())
        {
            database.Execute(
                "INSERT INTO style_works VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
                [
                    position, work.Id, work.Translator, work.DistinctTerms,
                    ToBytes(work.Versions), ToBytes(model.Inverse[position]),
                ]);
        }

        foreach (var feature in model.Features.All)
        {
            database.Execute(
                "INSERT INTO style_features VALUES (?1, ?2, ?3, ?4)",
                [(int)feature.Kind, feature.Key, (double)feature.Rarity, ToBytes(feature.Postings)]);
        }
    }

    private static T[] ToArray<T>(ReadOnlySpan<byte> bytes)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes).ToArray();

    private static byte[] ToBytes<T>(T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
}
