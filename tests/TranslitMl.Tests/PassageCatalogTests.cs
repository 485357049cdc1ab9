using Microsoft.ML;
using Microsoft.ML.Data;

namespace TranslitMl.Tests;

public class PassageCatalogTests
{
    [Fact]
    public void A_folder_becomes_rows_that_can_be_read_twice()
    {
        using var folder = new TemporaryFolder();
        folder.Write("b/second.txt", "T99n9999_p0001a01║長老問阿\nT99n9999_p0001a02║難。\n");
        var first = folder.Write("a.txt", "𤙖。\n善哉。\n");

        var data = new MLContext().Data.LoadPassages(folder.Root);

        data.GetColumn<string>("Text").ShouldBe(["𤙖。", "善哉。", "長老問阿難。"]);
        data.GetColumn<string>("Location").ShouldBe(["1", "2", "T99n9999_p0001a01"]);
        data.GetColumn<long>("Offset").ShouldBe([0, 3, 0]);
        data.GetColumn<string>("File").First().ShouldBe(first);
    }

    [Fact]
    public void Rows_carry_roles_anchors_and_dharani()
    {
        using var folder = new TemporaryFolder();
        var file = folder.Write("bm.txt", "T99n9999_p0001a01Q##井經\nT99n9999_p0001a02Z##𤙖怛他(引)多\n");

        var data = new MLContext().Data.LoadPassages(file);

        data.GetColumn<string>("Role").ShouldBe(["Heading", "MainText", "SmallPrint"]);
        data.GetColumn<long>("AnchorOffset").ShouldBe([-1, -1, 6]);
        data.GetColumn<bool>("IsDharani").ShouldBe([false, true, true]);
    }
}
