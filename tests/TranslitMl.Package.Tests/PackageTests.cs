using System.IO.Compression;
using System.Reflection.PortableExecutable;
using Microsoft.ML;
using TranslitMl.Models;

namespace TranslitMl.Package.Tests;

/// <summary>The packages as a user gets them, outside the checkout.</summary>
public class PackageTests(Packages packages) : IClassFixture<Packages>
{
    [Theory]
    [InlineData("TranslitMl.Core")]
    [InlineData("TranslitMl")]
    [InlineData("TranslitMl.Models")]
    public void A_library_has_its_XML_docs_readme_and_symbols(string name)
    {
        Entries($"{name}.{packages.Version}.nupkg").ShouldContain($"lib/net10.0/{name}.xml");
        Entries($"{name}.{packages.Version}.nupkg").ShouldContain("README.md");
        Entries($"{name}.{packages.Version}.snupkg").ShouldContain($"lib/net10.0/{name}.pdb");
    }

    [Theory]
    [InlineData("TranslitMl", "TranslitMl.Core")]
    [InlineData("TranslitMl.Models", "TranslitMl")]
    [InlineData("TranslitMl.Documents", "TranslitMl.Core")]
    public void A_library_pins_the_package_whose_internals_it_uses(string name, string dependency)
    {
        using var zip = ZipFile.OpenRead(Path.Join(packages.Feed, $"{name}.{packages.Version}.nupkg"));
        using var manifest = new StreamReader(zip.GetEntry($"{name}.nuspec").Open());

        manifest.ReadToEnd().ShouldContain($"<dependency id=\"{dependency}\" version=\"[{packages.Version}]\"");
    }

    [Fact]
    public void The_tool_is_precompiled_for_this_platform_and_portable_for_the_others()
    {
        var tools = Directory.GetFiles(packages.Feed, $"translit.*.{packages.Version}.nupkg");

        tools.Length.ShouldBe(2);
        IsPrecompiled(tools.Single(path => path.Contains("translit.any."))).ShouldBeFalse();
        IsPrecompiled(tools.Single(path => !path.Contains("translit.any."))).ShouldBeTrue();
    }

    [Fact]
    public void The_installed_tool_extracts_from_a_sutra()
    {
        var folder = Path.GetDirectoryName(packages.Folder.Write("tool/sutra.xml", Editions.Tei));
        Packages.Run(
            folder,
            "dotnet",
            "tool",
            "install",
            "translit",
            "--tool-path",
            ".",
            "--source",
            packages.Feed,
            "--version",
            packages.Version);

        Packages.Run(folder, Path.Join(folder, "translit"), "extract", "sutra.xml")
            .ShouldContain("sutra.xml\tT02n0099_p0900a28\t8\t11\t舍利弗\t");
    }

    [Theory]
    [InlineData("6.0.0")]
    [InlineData("5.0.1")]
    public void Another_app_gets_the_same_spans_from_Transform_an_engine_and_a_pool(string mlVersion)
    {
        var extractor = Pretrained.Extractor();
        string[] sentences = [.. File.ReadLines(Repository.File("datasets/sample.txt")), "如是。", "", "唵𤙖吽，告舍利弗。"];
        var spans = string.Join('|', sentences.Select(sentence => string.Join(' ', extractor.Extract(sentence)
            .Select(span => FormattableString.Invariant($"{span.Term}@{span.Range.Start}:{span.Confidence:R}")))));
        var folder = CreateConsumer(mlVersion);
        new MLContext().Model.Save(extractor.Model, inputSchema: null, Path.Join(folder, "model.zip"));
        File.WriteAllLines(Path.Join(folder, "text.txt"), sentences);

        Packages.Run(folder, "dotnet", "build", "--output", "app", "-nodeReuse:false");
        var output = Packages.Run(folder, "dotnet", "app/Consumer.dll", "model.zip", "text.txt");

        spans.ShouldContain("舍利弗@");
        output.ShouldBe(
            $"Microsoft.ML {mlVersion}, TranslitMl {packages.Version}\nTransform {spans}\nEngine {spans}\nPool {spans}\n");
    }

    /// <summary>
    /// Our packages are restored to a folder of the test's own; the user's cache serves the others and is left as it
    /// was.
    /// </summary>
    private string CreateConsumer(string mlVersion)
    {
        var project = packages.Folder.Write($"{mlVersion}/Consumer.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{packages.Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{packages.Folder.File("restored")}</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{UserCache()}</RestoreAdditionalProjectFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="TranslitMl" Version="[{packages.Version}]" />
                <PackageReference Include="Microsoft.ML" Version="[{mlVersion}]" />
                <PackageReference Include="Microsoft.Extensions.ML" Version="1.5.4" />
                <PackageReference Include="Microsoft.Extensions.Logging" Version="10.0.12" />
              </ItemGroup>
            </Project>
            """);
        File.Copy(
            Repository.File("tests/TranslitMl.Package.Tests/Consumer/Program.cs"),
            packages.Folder.File($"{mlVersion}/Program.cs"));
        return Path.GetDirectoryName(project);
    }

    private static bool IsPrecompiled(string package)
    {
        using var zip = ZipFile.OpenRead(package);
        using var bytes = new MemoryStream();
        zip.Entries.Single(entry => entry.Name == "TranslitMl.Core.dll").Open().CopyTo(bytes);
        bytes.Position = 0;
        using var assembly = new PEReader(bytes);
        return assembly.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0;
    }

    private static string UserCache() =>
        Packages.Run(Repository.Root, "dotnet", "nuget", "locals", "global-packages", "--list").Split(": ")[^1].Trim();

    private List<string> Entries(string package)
    {
        using var zip = ZipFile.OpenRead(Path.Join(packages.Feed, package));
        return [.. zip.Entries.Select(entry => entry.FullName)];
    }
}
