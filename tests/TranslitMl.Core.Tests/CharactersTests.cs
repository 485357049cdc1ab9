using CsCheck;
using TranslitMl.Text;

namespace TranslitMl.Core.Tests;

public class CharactersTests
{
    [Fact]
    public void Empty_text_has_no_characters() => Characters.ToScalars("").ShouldBeEmpty();

    [Fact]
    public void A_lone_surrogate_is_the_replacement_character() =>
        Characters.ToScalars("\uD850佛\uDE56").ShouldBe([0xFFFD, '佛', 0xFFFD]);

    [Fact]
    public void Text_splits_into_the_characters_it_was_joined_from() =>
        Gen.OneOfConst("佛", "𤙖", "\uE123", "\U000F0045", "葛\U000E0100", "禰\uFE00", "a", "。").Array[0, 12]
            .Check(parts =>
            {
                var text = string.Concat(parts);
                var offsets = new int[text.Length + 1];

                Characters.Locate(text, offsets).ShouldBe(parts.Length);

                parts.Select((_, index) => text[offsets[index]..offsets[index + 1]]).ShouldBe(parts);
                Characters.ToScalars(text).ShouldBe(parts.Select(part => char.ConvertToUtf32(part, 0)));
            });
}
