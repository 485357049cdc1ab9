namespace TranslitMl.Benchmarks;

/// <summary>How long the tool takes to answer one line, beside the time that it takes to print its help.</summary>
internal static class StartUp
{
    private const int Rounds = 20;

    public static void Run()
    {
        using var folder = new TemporaryFolder();
        var line = folder.Write("line.txt", "佛在憍薩羅國，告舍利弗。\n");
        string[][] commands = [["--help"], ["extract", line], ["segment", line]];
        var quickest = Array.ConvertAll(commands, _ => double.MaxValue);

        // The commands take turns, so that a slow spell of the machine falls on all of them.
        for (var round = 0; round < Rounds; round++)
        {
            for (var index = 0; index < commands.Length; index++)
            {
                var run = Processes.Run(folder.File("out"), Processes.Translit, commands[index]);
                quickest[index] = Math.Min(quickest[index], run.Seconds);
            }
        }

        foreach (var (command, seconds) in commands.Zip(quickest))
        {
            Console.WriteLine($"translit {command[0],-8} {seconds:F3} s {seconds / quickest[0],5:F2} x --help");
        }
    }
}
