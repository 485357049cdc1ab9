using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TranslitMl.Manual.Tests;

/// <summary>Compiles and runs C# as a new console project would, with all the packages referenced.</summary>
internal static class CSharpProgram
{
    private const string LibrariesOfAnApp = @"^(System|netstandard|TranslitMl|Microsoft\.ML|Microsoft\.Data)\b";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Regex.IsMatch(Path.GetFileName(path), LibrariesOfAnApp))
            .Where(path => path != typeof(CSharpProgram).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(string assemblyName, params string[] sources) => CSharpCompilation.Create(
        assemblyName,
        sources.Append(ImplicitUsings).Select(source => CSharpSyntaxTree.ParseText(source)),
        References,
        new CSharpCompilationOptions(OutputKind.ConsoleApplication));

    /// <summary>Runs a program, which must succeed, and gives what it printed.</summary>
    public static string Run(string source)
    {
        source.ShouldNotContain("FetchAsync", customMessage: "A test must not use the network.");
        using var image = new MemoryStream();
        var compiled = Compile($"Example{Guid.NewGuid():N}", source).Emit(image);
        compiled.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        image.Position = 0;

        // Nothing that the writer of a zip left in memory may help its reader.
        var loadsZip = Regex.IsMatch(source, @"Model(File)?\.Load\(");
        return loadsZip ? RunInNewProcess(image) : RunInThisProcess(image);
    }

    private static string RunInThisProcess(MemoryStream image)
    {
        var main = AssemblyLoadContext.Default.LoadFromStream(image).EntryPoint;
        var console = Console.Out;
        using var printed = new StringWriter();
        Console.SetOut(printed);
        try
        {
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    private static string RunInNewProcess(MemoryStream image)
    {
        // The program stands beside the tests' assemblies, and borrows their dependencies.
        var tests = Path.ChangeExtension(typeof(CSharpProgram).Assembly.Location, null);
        var program = Path.Join(AppContext.BaseDirectory, "Example.dll");
        File.WriteAllBytes(program, image.ToArray());
        string[] arguments =
            ["exec", "--runtimeconfig", $"{tests}.runtimeconfig.json", "--depsfile", $"{tests}.deps.json", program];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        });

        var error = process.StandardError.ReadToEndAsync();
        var printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        process.ExitCode.ShouldBe(0, error.Result);
        return printed;
    }
}
