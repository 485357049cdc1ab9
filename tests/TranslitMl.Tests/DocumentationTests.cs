using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TranslitMl.Tests;

/// <summary>Every C# block in these pages is a whole program. Comments that start with <c>// &gt;</c> are lines that it must print.</summary>
public class DocumentationTests
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/pipelines.md")]
    [InlineData("docs/experiments.md")]
    [InlineData("docs/crf.md")]
    public void The_examples_compile_and_run(string page)
    {
        var examples = Regex.Matches(File.ReadAllText(Repository.File(page)), "```csharp\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value).ToList();

        examples.ShouldNotBeEmpty();
        foreach (var example in examples)
        {
            var printed = Run(example).ReplaceLineEndings("\n").Split('\n');
            Regex.Matches(example, "// > (.*)").Select(match => match.Groups[1].Value).ShouldBeSubsetOf(printed);
        }
    }

    private static string Run(string source)
    {
        using var folder = new TemporaryFolder();
        foreach (var file in Directory.EnumerateFiles(Repository.File("datasets"), "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        }

        // The program stands beside the tests' assemblies, and borrows their dependencies.
        var (tests, program) = (Path.ChangeExtension(typeof(DocumentationTests).Assembly.Location, null), Path.Combine(AppContext.BaseDirectory, "Example.dll"));
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        using (var stream = File.Create(program))
        {
            CSharpCompilation.Create("Example", [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(source)], references).Emit(stream)
                .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        }

        using var process = Process.Start(new ProcessStartInfo("dotnet", ["exec", "--runtimeconfig", $"{tests}.runtimeconfig.json", "--depsfile", $"{tests}.deps.json", program])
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
