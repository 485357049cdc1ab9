namespace TranslitMl.Manual.Tests;

/// <summary>Rules of layout that the build does not check.</summary>
public class SourceTests
{
    [Fact]
    public void Usings_are_in_order_with_those_of_System_first() =>
        SourceFile.All.Where(file => !HasUsingsInOrder(file)).Select(file => file.Path).ShouldBeEmpty();

    private static bool HasUsingsInOrder(SourceFile file)
    {
        var names = Regex.Matches(file.Text, @"^using ([\w.]+);$", RegexOptions.Multiline)
            .Select(directive => directive.Groups[1].Value)
            .ToList();
        return names.OrderByDescending(name => name.Split('.')[0] == "System")
            .ThenBy(name => name, StringComparer.OrdinalIgnoreCase)
            .SequenceEqual(names);
    }
}
