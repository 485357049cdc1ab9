namespace TranslitMl.Manual.Tests;

/// <summary>A kind of command that a page's test does not run, with the reason and what is checked instead.</summary>
internal sealed record NotRun(string Pattern, string Reason, Action<string[]> Check)
{
    public static IReadOnlyList<NotRun> All { get; } =
    [
        new(@"^(TRANSLIT_DATA=\S+ )?translit data fetch",
            "It uses the network. FetchTests fetches from a loopback server.",
            CommandLine.ShouldParse),
        new("^translit data (text|anchor|join)",
            "It reads fetched texts. StandOffTests runs the same code on invented ones.",
            CommandLine.ShouldParse),
        new(@"^translit survey .*\bcanon\.db",
            "It needs the canon. SurveyTutorialTests runs it on a part, and checks the rows shown.",
            CommandLine.ShouldParse),
        new("^dotnet run pipelines/",
            "On the corpora it takes minutes or hours. .ci/samples runs every pipeline on the samples.",
            words => ShouldExist(words[2])),
        new("^dotnet run -c Release --project tests/TranslitMl.Benchmarks --",
            "It needs the corpora, the peers and an idle machine.",
            words => ShouldBeSuite(words[7])),
        new(@"^(dotnet test|\.ci/run|\.ci/samples)\b", "It would run these tests again.", ShouldNameTests),
        new("^dotnet (pack|tool install|nuget add source|add package)",
            "It changes the user's own set-up. PackageTests packs, installs and references in a temporary folder.",
            ShouldNamePackage),
    ];

    public static NotRun Find(string[] words) => All.FirstOrDefault(kind => kind.Covers(words));

    public bool Covers(string[] words) => Regex.IsMatch(string.Join(' ', words), Pattern);

    private static bool IsPlaceholder(string word) => Regex.IsMatch(word, @"\b(NAME|SUITE)\b");

    private static void ShouldExist(string path) =>
        (IsPlaceholder(path) || Path.Exists(Repository.File(path))).ShouldBeTrue($"There is no {path}.");

    private static void ShouldBeSuite(string name)
    {
        var program = File.ReadAllText(Repository.File("tests/TranslitMl.Benchmarks/Program.cs"));
        (IsPlaceholder(name) || program.Contains($"\"{name}\"")).ShouldBeTrue($"There is no suite {name}.");
    }

    private static void ShouldNameTests(string[] words)
    {
        foreach (var path in words.Where(word => word.Contains('/')))
        {
            ShouldExist(path);
        }

        if (words.SkipWhile(word => word != "--filter").ElementAtOrDefault(1) is { } filter)
        {
            var tests = SourceFile.All.Where(file => file.Path.EndsWith("Tests.cs", StringComparison.Ordinal));
            tests.Any(file => file.Text.Contains(filter)).ShouldBeTrue($"No test is named {filter}.");
        }
    }

    private static void ShouldNamePackage(string[] words)
    {
        switch (words)
        {
            case [_, "tool", "install", ..]:
                words.ShouldContain(typeof(Cli.Tool).Assembly.GetName().Name);
                break;
            case [_, "add", "package", var package, ..]:
                ShouldExist($"src/{package}/{package}.csproj");
                break;
            case [_, "pack", var project, ..] when !project.StartsWith('-'):
                ShouldExist(project);
                break;
        }
    }
}
