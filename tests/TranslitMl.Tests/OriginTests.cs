using System.Text;
using Microsoft.ML;
using Microsoft.ML.Data;
using TranslitMl.Formats;
using TranslitMl.Models;
using TranslitMl.Names;
using TranslitMl.Origins;

namespace TranslitMl.Tests;

public class OriginTests
{
    private static readonly OriginResolver Shipped = Pretrained.Origins();
    private static readonly OriginResolver BySound =
        Pretrained.Origins(new OriginOptions { Glossary = Glossary.Empty });

    [Theory]
    [InlineData("菩薩", "bodhisattva")]
    [InlineData("三昧", "samādhi")]
    [InlineData("婆罗门", "brāhmaṇa")]
    [InlineData("舎利弗", "śāriputra")]
    [InlineData("阿\u200B難", "ānanda")]
    public void A_common_term_comes_from_the_glossary_in_any_characters(string term, string word)
    {
        var origin = Shipped.Find(term);

        (origin.Word, origin.Basis).ShouldBe((word, Basis.Glossary));
        string.Concat(origin.Alignment.Select(syllable => syllable.Letters)).ShouldBe(word);
    }

    [Fact]
    public void Each_basis_comes_before_the_weaker_ones()
    {
        var resolver = Pretrained.Origins(new OriginOptions { UserGlossary = Pairs(("摩竭", "marga")) })
            .WithEdition(Pairs(("摩竭", "makara")));

        var answers = resolver.Resolve("摩竭", top: 6);

        answers.Take(3).Select(answer => (answer.Word, answer.Basis))
            .ShouldBe([("marga", Basis.User), ("makara", Basis.Edition), ("magadha", Basis.Glossary)]);
        answers.Skip(3).ShouldAllBe(answer => answer.Basis <= Basis.Lexicon);
        answers.Select(answer => answer.Score).ShouldBeInOrder(SortDirection.Descending);
        answers.Sum(answer => answer.Confidence).ShouldBeLessThanOrEqualTo(1.0001f);
    }

    [Theory]
    [InlineData("世尊")]
    [InlineData("如是我聞")]
    [InlineData("什麼")]
    [InlineData("月氏")]
    [InlineData("摩竭\uE123陀")]
    [InlineData("提婆馱野吽泮吒")]
    [InlineData("abc")]
    [InlineData("")]
    public void What_is_no_Indic_word_is_unknown(string term) => Shipped.Find(term).ShouldBeNull();

    [Fact]
    public void An_original_that_is_not_Indic_names_its_language_and_is_never_matched_by_sound()
    {
        var origin = Shipped.Find("颯秣建");

        (origin.Word, origin.Original.Language).ShouldBe(("Samarkand (Sogdian)", "Sogdian"));
        origin.Alignment.ShouldBeEmpty();
        Shipped.FindSpellings("samarkand").Single().Term.ShouldBe("颯秣建");
        Shipped.Resolve("薩末建").ShouldAllBe(answer => answer.Original.Language == null);
        new Original("brahma(n)").Language.ShouldBeNull();
    }

    [Theory]
    [InlineData("迦摩羅迦摩", "kamala", 0.95)]
    [InlineData("迦摩羅迦摩", "kamalqama", 0.7)]
    [InlineData("三昧", "samaya", 0.75)]
    public void A_footnote_is_trusted_less_if_no_text_has_its_word_or_the_glossary_differs(
        string term, string word, float confidence) =>
        Shipped.WithEdition(Pairs((term, word))).Find(term).Confidence.ShouldBe(confidence);

    [Fact]
    public void A_user_can_say_that_a_term_has_no_original()
    {
        var resolver = Pretrained.Origins(new OriginOptions { UserGlossary = new([new GlossaryEntry("三昧", null)]) });

        resolver.Find("三昧").ShouldBeNull();
        resolver.FindSpellings("samādhi").ShouldNotContain(spelling => spelling.Term == "三昧");
    }

    [Fact]
    public void A_new_spelling_of_a_real_word_is_found_by_sound()
    {
        var origin = BySound.Find("提婆闥多", minimumConfidence: 0.5f);

        (origin.Word, origin.Basis).ShouldBe(("devadatta", Basis.Lexicon));
    }

    [Fact]
    public void Headwords_are_searched_beside_the_stems()
    {
        var listed = Pretrained.Origins(new OriginOptions { Glossary = Glossary.Empty, Headwords = ["kalimaṇḍuka"] });

        BySound.Resolve("迦利曼頭迦", top: 1).Single().Basis.ShouldBe(Basis.Guess);
        listed.Resolve("迦利曼頭迦", top: 1).Single().Word.ShouldBe("kalimaṇḍuka");
    }

    [Fact]
    public void The_longest_term_has_finite_scores() => BySound.Resolve(string.Concat(Enumerable.Repeat("摩訶", 50)), 2)
        .Select(answer => float.IsFinite(answer.Score)).ShouldBe([true, true]);

    [Theory]
    [InlineData("śāriputra")]
    [InlineData("Sariputta")]
    [InlineData("शारिपुत्र")]
    public void A_word_in_any_form_leads_to_its_spellings(string word) =>
        Shipped.FindSpellings(word).ShouldContain(spelling => spelling.Term == "舍利弗");

    [Fact]
    public void Letters_that_no_character_writes_stand_apart() => Shipped.Align("阿難", "ānanda")
        .ShouldBe([new Syllable("阿", "ā"), new Syllable("難", "nan"), new Syllable("", "da")]);

    [Theory]
    [InlineData("阿闍世", "ajātaśatru", 1, "dzyae", "tu")]
    [InlineData("迦葉", "kāśyapa", 1, "syep", "yep")]
    [InlineData("龜茲", "kuci", 1, "dzi", "tsi")]
    [InlineData("阿閦", "akṣobhya", 1, "tsrhjuwk")]
    public void The_reading_that_transcribers_meant_comes_first(
        string term, string word, int index, params string[] readings) =>
        Shipped.GetReadings(term, word)[index].Readings.Select(reading => reading.Baxter).ShouldBe(readings);

    [Fact]
    public void Footnotes_count_for_transliterations_and_not_for_misprints_or_translations()
    {
        const string Tei = """
            <TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:cb="http://www.cbeta.org/ns/1.0"><text><body><p>
            二名<foreign xml:lang="sa" cb:place="foot">Vilambā.</foreign>毘藍婆等，
            <foreign xml:lang="sa" cb:place="foot">Suphūti.</foreign>須菩提、
            <foreign xml:lang="sa" cb:place="foot">Vimalacitta.</foreign>毘摩質多、
            <foreign xml:lang="sa" cb:place="foot">Avalokiteśvara.</foreign>觀世音、在
            <foreign xml:lang="pi" cb:place="foot">～Sāvatthī-nagara.</foreign>舍衛城。
            </p></body></text></TEI>
            """;
        var footnotes = Shipped.ReadFootnotes(Passages.Read(new MemoryStream(Encoding.UTF8.GetBytes(Tei)), "a.xml"));
        var edition = Shipped.WithEdition(footnotes);

        footnotes.Entries.Select(entry => $"{entry.Term} {entry.Original}").ShouldBe(["毘藍婆 vilambā", "舍衛 sāvatthī"]);
        edition.Find("毘藍婆").Basis.ShouldBe(Basis.Edition);
        edition.Find("舍衛").Original.ShouldBe(Shipped.Find("舍衛").Original);
        edition.Find("須菩提").Word.ShouldBe("subhūti");
    }

    [Fact]
    public void Groups_go_by_original_and_not_by_likeness()
    {
        string[] terms = ["摩竭陀", "摩竭提", "摩伽陀", "摩揭陀", "三昧", "三摩地", "沙彌", "釈迦牟尼", "釋迦牟尼", "薬叉", "夜叉"];
        var shares = new List<double>();

        var groups = Pretrained.SpellingGrouper(numberOfThreads: 1)
            .Group(terms.Select(term => new TermCount(term, 1)), shares.Add);

        groups.Select(group => (group.Original.Form, group.Spellings.Count)).ShouldBe(
            [("magadha", 4), ("samādhi", 2), ("yakṣa", 2), ("śākyamuni", 2), ("śrāmaṇera", 1)], ignoreOrder: true);
        shares.ShouldBe(terms.Select((_, done) => (done + 1.0) / terms.Length));
    }

    [Fact]
    public void Without_the_glossary_spellings_of_one_word_meet_and_others_stay_apart()
    {
        string[] terms = ["提婆達多", "提婆達兜", "地婆達多", "須菩提", "蘇部底", "旃陀羅", "栴荼羅", "般若"];

        var groups = SpellingGrouper.For(BySound).Group(terms);

        groups.Select(group => group.Spellings.Select(spelling => Array.IndexOf(terms, spelling.Term)).Order())
            .Select(members => string.Concat(members)).ShouldBe(["012", "34", "56", "7"], ignoreOrder: true);
        groups.SelectMany(group => group.Links).ShouldAllBe(link => link.Score > 0.3 && link.Score <= 1);
    }

    [Fact]
    public void The_resolvers_model_is_the_same_on_one_thread_and_on_two()
    {
        var ml = new MLContext();
        var pairs = ml.Data.LoadNames(Repository.File("datasets/origins.tsv"), NameDirection.ToIndic);

        Train(threads: 2).ShouldBe(Train(threads: 1));

        byte[] Train(int threads)
        {
            var writer = new Storage.ModelWriter();
            var trainer = ml.Names().Trainers.Originals(new IndicSources(), new() { NumberOfThreads = threads });
            trainer.Fit(pairs).Model.Save(writer);
            return writer.Written.ToArray();
        }
    }

    [Fact]
    public void The_step_keeps_its_glossaries_in_a_zip()
    {
        var ml = new MLContext();
        var rows = ml.Data.LoadFromEnumerable([new NameEntry("三昧", ["阿難", "世尊"]), new NameEntry("世尊", [])]);
        var resolver = Pretrained.Origins(new OriginOptions { UserGlossary = Pairs(("阿難", "Ananda")) });
        var one = Reload(ml.Transforms.Text.ResolveOriginal(resolver, "Name").Fit(rows));
        var several = Reload(ml.Transforms.Text.ResolveOriginals(resolver, "References").Fit(rows));

        one.GetColumn<string>(OriginColumns.Original).ShouldBe(["samādhi", ""]);
        one.GetColumn<float>(OriginColumns.OriginalConfidence).ShouldBe([0.95f, 0]);
        several.GetColumn<string[]>(OriginColumns.Basis).First().ShouldBe(["user", ""]);

        IDataView Reload(ITransformer model)
        {
            using var zip = new MemoryStream();
            ml.Model.Save(model, null, zip);
            return ml.Model.Load(zip, out _).Transform(rows);
        }
    }

    [Fact]
    public void A_model_learns_stems_from_counts_of_inflected_forms()
    {
        var ml = new MLContext();
        var pairs = ml.Data.LoadNames(Repository.File("datasets/origins.tsv"), NameDirection.ToIndic);
        var counts = new Dictionary<string, long> { ["kamalaḥ"] = 5, ["kamalasya"] = 3, ["devo"] = 9, ["devena"] = 2 };

        var resolver = new OriginResolver(
            ml.Names().Trainers.Originals(new IndicSources { SanskritCounts = counts }).Fit(pairs));

        resolver.Resolve("迦摩羅", top: 3)
            .ShouldContain(answer => answer.Word == "kamala" && answer.Basis == Basis.Lexicon);
    }

    [SharedFact]
    public void Without_the_glossary_confident_answers_on_dev_are_mostly_right()
    {
        var answers = NameFiles.Read(Repository.Shared("data/origins/dev.tsv"), NameDirection.ToIndic)
            .Select(entry => (Best: BySound.Find(entry.Name, 0), Right: LatinLetters.Plain(entry.References[0])))
            .Select(answer =>
                (answer.Best?.Confidence, IsRight: LatinLetters.Plain(answer.Best?.Word ?? "") == answer.Right))
            .ToList();

        answers.Average(answer => answer.IsRight ? 1 : 0).ShouldBeGreaterThan(0.4);
        answers.Where(answer => answer.Confidence >= 0.8).Average(answer => answer.IsRight ? 1 : 0)
            .ShouldBeGreaterThan(0.8);
    }

    private static Glossary Pairs(params (string Term, string Word)[] pairs) =>
        new(pairs.Select(pair => new GlossaryEntry(pair.Term, new Original(pair.Word))));
}
