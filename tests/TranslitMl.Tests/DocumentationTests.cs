using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TranslitMl.Tests;

/// <summary>
/// Every C# block in these pages is a whole program. Comments that start with <c>// &gt;</c> are lines that it must
/// print. A page's programs run in order in one folder, each in a process of its own.
/// </summary>
public class DocumentationTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string> Pages =>
    [
        .. Directory.EnumerateFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")
            .Concat(["README.md", "datasets/README.md", "datasets/glossary/README.md"]),
    ];

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/pipelines.md")]
    [InlineData("docs/extending.md")]
    [InlineData("docs/comparing.md")]
    [InlineData("docs/tagging.md")]
    [InlineData("docs/experiments.md")]
    [InlineData("docs/crf.md")]
    [InlineData("docs/documents.md")]
    [InlineData("docs/survey.md")]
    [InlineData("docs/formats.md")]
    [InlineData("docs/reordering.md")]
    [InlineData("docs/origins.md")]
    public void The_examples_compile_and_run(string page)
    {
        var examples =
            Regex.Matches(File.ReadAllText(Repository.File(page)), "```csharp\n(.*?)```", RegexOptions.Singleline);
        using var folder = new TemporaryFolder();
        foreach (var file in Directory.EnumerateFiles(Repository.File("datasets"), "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        examples.ShouldNotBeEmpty();
        foreach (var example in examples.Select(match => match.Groups[1].Value))
        {
            var printed = Run(example, folder).ReplaceLineEndings("\n").Split('\n');
            Regex.Matches(example, "// > (.*)").Select(match => match.Groups[1].Value).ShouldBeSubsetOf(printed);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_resolves(string page)
    {
        var path = Repository.File(page);
        var prose = Regex.Replace(File.ReadAllText(path), "```.*?```|`[^`\n]*`", "code", RegexOptions.Singleline);
        foreach (var link in Regex.Matches(prose, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)").ToList())
        {
            var target = link.Groups[1].Length == 0
                ? path
                : Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value);
            Path.Exists(target).ShouldBeTrue(link.Value);
            if (link.Groups[2].Length > 0)
            {
                File.ReadLines(target)
                    .Where(line => line.StartsWith('#'))
                    .Select(Anchor)
                    .ShouldContain(link.Groups[2].Value, link.Value);
            }
        }
    }

    private static string Anchor(string heading) =>
        Regex.Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    private static string Run(string source, TemporaryFolder folder)
    {
        // The program stands beside the tests' assemblies, and borrows their dependencies.
        var (tests, program) = (Path.ChangeExtension(typeof(DocumentationTests).Assembly.Location, null), Path.Combine(
            AppContext.BaseDirectory, "Example.dll"));
        using (var stream = File.Create(program))
        {
            CSharpCompilation.Create(
                "Example",
                [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(source)],
                References).Emit(stream)
                .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        }

        using var process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                ["exec", "--runtimeconfig", $"{tests}.runtimeconfig.json", "--depsfile", $"{tests}.deps.json", program])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        process.ExitCode.ShouldBe(0, error);
        return output;
    }
}
