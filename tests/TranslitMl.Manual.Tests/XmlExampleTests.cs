using System.Net;
using Microsoft.CodeAnalysis;

namespace TranslitMl.Manual.Tests;

/// <summary>
/// Compiles the examples in the source's XML docs. They are fragments: they need no <c>using</c>, and may use variables
/// and functions that they do not declare. Those in <see cref="UsualVariables"/> have types, so their uses are checked.
/// </summary>
public class XmlExampleTests
{
    private const string UndeclaredName = "CS0103";

    /// <summary>What a fragment may do: have no statements, or have them after a class.</summary>
    private static readonly string[] Allowed = ["CS5001", "CS8803"];

    private const string UsualVariables = """
        global using Microsoft.Data.Analysis;
        global using Microsoft.ML;
        global using Microsoft.ML.Data;
        global using static Usual;

        static class Usual
        {
            public static MLContext ml, mlContext;
            public static IDataView data, train, test;
            public static IEstimator<ITransformer> pipeline;
            public static ITransformer model;
        }
        """;

    private static readonly Regex Code =
        new(@"<code[^>]*>(?:<!\[CDATA\[)?(.*?)(?:\]\]>)?</code>", RegexOptions.Singleline);

    private static readonly string OurUsings = string.Concat(
        from path in Directory.EnumerateFiles(AppContext.BaseDirectory, "TranslitMl*.dll")
        where !path.EndsWith(".Tests.dll", StringComparison.Ordinal)
        from type in System.Reflection.Assembly.LoadFrom(path).GetExportedTypes()
        group type by type.Namespace into space
        select $"global using {space.Key};");

    [Fact]
    public void The_examples_on_public_types_compile()
    {
        var examples = (
            from file in SourceFile.All
            where file.Path.StartsWith("src", StringComparison.Ordinal) && file.Text.Contains("\npublic ")
            from code in ExamplesIn(file.Text)
            select (File: file.Path, Code: code)).ToList();

        var errors = examples.SelectMany(example => Errors(example.Code).Select(error => $"{example.File}: {error}"));

        examples.ShouldNotBeEmpty();
        string.Join('\n', errors).ShouldBeEmpty();
    }

    [Theory]
    [InlineData("ml.Data.LoadNothing(path);")]
    [InlineData("Pretrianed.Extractor();")]
    public void A_wrong_name_is_found(string code) => Errors(code).ShouldNotBeEmpty();

    private static IEnumerable<string> ExamplesIn(string source) =>
        from example in Regex.Matches(source, "<example>.*?</example>", RegexOptions.Singleline)
        from code in Code.Matches(example.Value)
        select WebUtility.HtmlDecode(code.Groups[1].Value.Replace("///", ""));

    private static IEnumerable<Diagnostic> Errors(string code) =>
        CSharpProgram.Compile("Example", code, UsualVariables, OurUsings).GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Where(error => !Allowed.Contains(error.Id) && !IsUndeclaredVariable(error));

    /// <summary>Any undeclared name but a type's, which has a capital and a member after it.</summary>
    private static bool IsUndeclaredVariable(Diagnostic error)
    {
        var rest = error.Location.SourceTree?.ToString()[error.Location.SourceSpan.Start..];
        return error.Id == UndeclaredName && !Regex.IsMatch(rest, @"^[A-Z]\w*\.");
    }
}
