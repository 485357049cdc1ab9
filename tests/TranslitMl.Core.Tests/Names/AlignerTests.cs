using CsCheck;
using TranslitMl.Alignment;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests.Names;

public class AlignerTests
{
    [Fact]
    public void The_hidden_units_of_a_made_up_language_are_found()
    {
        (string Letters, char Character)[] units =
            [("a", '阿'), ("ber", '伯'), ("t", '特'), ("son", '森'), ("li", '利'), ("mo", '莫')];
        var random = new Random(1);
        var words = Enumerable.Range(0, 300).Select(_ => random.GetItems(units, random.Next(2, 5))).ToList();
        var pairs = words.ConvertAll(word =>
            (Characters.ToScalars(string.Concat(word.Select(unit => unit.Letters))), word.Select(unit =>
                (int)unit.Character).ToArray()));

        var aligner = ManyToManyAligner.Train(pairs, new LinkLimits(8, 1));

        foreach (var (word, (source, target)) in words.Zip(pairs))
        {
            aligner.Align(source, target).ShouldBe(word.Select(unit => new Link(unit.Letters.Length, 1)));
        }
    }

    [Fact]
    public void A_pair_aligns_exactly_when_some_series_of_links_covers_it() =>
        Gen.Select(Gen.Int[0, 2].Array[1, 7], Gen.Int[0, 2].Array[0, 7], Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int[0, 1])
            .Check(
                sample =>
                {
                    var (source, target, maxSource, maxTarget, minTarget) = sample;
                    bool Covers(int i, int j) => (i, j) == (0, 0) || (i > 0 && j >= 0
                        && Enumerable.Range(1, maxSource)
                            .Any(x =>
                                Enumerable.Range(minTarget, maxTarget - minTarget + 1).Any(y => Covers(i - x, j - y))));

                    var links = ManyToManyAligner.Train(
                        [(source, target)], new LinkLimits(maxSource, maxTarget, minTarget)).Align(source, target);

                    (links is not null).ShouldBe(Covers(source.Length, target.Length));
                    if (links is not null)
                    {
                        (links.Sum(link => link.SourceLength), links.Sum(link => link.TargetLength))
                            .ShouldBe((source.Length, target.Length));
                        links.ShouldAllBe(link =>
                            link.SourceLength <= maxSource
                                && link.TargetLength >= minTarget
                                && link.TargetLength <= maxTarget);
                    }
                },
                cases: 300);
}
