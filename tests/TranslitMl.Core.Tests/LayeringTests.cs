using System.Text.RegularExpressions;
using Mono.Cecil;

namespace TranslitMl.Core.Tests;

/// <summary>Core's folders refer to each other one way. A folder's subfolders count as part of it.</summary>
public partial class LayeringTests
{
    private const string Root = "";

    // A folder may refer only to those before it.
    private static readonly string[] Folders =
    [
        Root, "Collections", "Storage", "Text", "Optimization", "Formats", "Phonology", "Tagging", "Alignment",
        "Lexicons", "Corpus", "Crf", "Mantras", "Names", "Origins",
    ];

    private static readonly Lazy<Reference[]> References = new(() => [.. CompiledReferences(), .. WrittenReferences()]);

    [Fact]
    public void No_folder_refers_to_a_later_one() => Backward(Folders).ShouldBeEmpty();

    [Fact]
    public void Another_order_is_found_wanting()
    {
        var backward = Backward([.. Folders.Reverse()]);

        // Through a field, only within a method's body, and by a using directive.
        backward.ShouldContain("TranslitMl.Lexicons.TermTrie`1 -> TranslitMl.Collections.LongMap");
        backward.ShouldContain("TranslitMl.Corpus.TextCorpus -> TranslitMl.Formats.Passages");
        backward.ShouldContain("TextCorpus.cs -> TranslitMl.Formats");
    }

    [Fact]
    public void Each_file_has_the_namespace_of_a_listed_folder()
    {
        foreach (var (path, folder) in SourceFiles())
        {
            Folders.ShouldContain(folder, path);
            FolderOf(NamespaceDeclaration().Match(File.ReadAllText(path)).Groups[1].Value).ShouldBe(folder, path);
        }
    }

    private static List<string> Backward(string[] order) =>
    [
        .. References.Value
            .Where(reference => Array.IndexOf(order, reference.To) > Array.IndexOf(order, reference.From))
            .Select(reference => reference.Description)
            .Distinct(),
    ];

    private static string FolderOf(string nameOfSpace) => nameOfSpace.Split('.').ElementAtOrDefault(1) ?? Root;

    private static IEnumerable<(string Path, string Folder)> SourceFiles()
    {
        var core = Path.Join(Repository.Root, "src", "TranslitMl.Core");
        foreach (var path in Directory.EnumerateFiles(core, "*.cs", SearchOption.AllDirectories))
        {
            var parts = Path.GetRelativePath(core, path).Split(Path.DirectorySeparatorChar);
            if (parts[0] is not ("bin" or "obj"))
            {
                yield return (path, parts.Length > 1 ? parts[0] : Root);
            }
        }
    }

    /// <summary>The compiler copies constants into their users, so only the source shows those references.</summary>
    private static IEnumerable<Reference> WrittenReferences() =>
        from file in SourceFiles()
        from directive in UsingDirective().Matches(File.ReadAllText(file.Path))
        let used = directive.Groups[1].Value
        select new Reference(file.Folder, FolderOf(used), $"{Path.GetFileName(file.Path)} -> {used}");

    private static List<Reference> CompiledReferences()
    {
        using var core = ModuleDefinition.ReadModule(typeof(InputException).Assembly.Location);
        var references =
            from type in core.GetTypes()
            let user = Outermost(type)
            where IsOurs(user)
            from used in MembersUsedBy(type).SelectMany(TypesIn).Select(Outermost).Distinct()
            where IsOurs(used)
            select new Reference(FolderOf(user.Namespace), FolderOf(used.Namespace), $"{user} -> {used}");
        return [.. references];
    }

    private static bool IsOurs(TypeReference type) => type.Namespace.StartsWith("TranslitMl", StringComparison.Ordinal);

    private static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private static IEnumerable<MemberReference> MembersUsedBy(TypeDefinition type)
    {
        var bodies = type.Methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        return
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. bodies.SelectMany(body => body.Variables).Select(variable => variable.VariableType),
            .. bodies.SelectMany(body => body.Instructions).Select(step => step.Operand).OfType<MemberReference>(),
        ];
    }

    private static IEnumerable<TypeReference> TypesIn(MemberReference member)
    {
        if (member is TypeDefinition definition)
        {
            return [definition];
        }

        IEnumerable<MemberReference> parts = member switch
        {
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments],
            TypeSpecification arrayOrReference => [arrayOrReference.ElementType],
            GenericInstanceMethod generic => [generic.ElementMethod, .. generic.GenericArguments],
            MethodReference method =>
                [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(given => given.ParameterType)],
            FieldReference field => [field.DeclaringType, field.FieldType],
            _ => [],
        };
        return parts.SelectMany(TypesIn);
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();

    [GeneratedRegex(@"^using (?:static |\w+ = )?(TranslitMl\.[\w.]+)", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    private sealed record Reference(string From, string To, string Description);
}
