using TranslitMl.Benchmarks;

var suites = new Dictionary<string, Action>
{
    ["train"] = () => TrainingPeers.Run(args[1..]),
    ["tag"] = TaggingSpeed.Run,
    ["start-up"] = StartUp.Run,
    ["rows"] = RowCost.Run,
    ["scale"] = TrainingGrowth.Run,
    ["index"] = CorpusBenchmarks.Index,
    ["canon"] = CorpusBenchmarks.ExtractCanon,
    ["tenfold"] = CorpusBenchmarks.Tenfold,
    ["extractors"] = AccuracyPeers.Extractors,
    ["segmenters"] = AccuracyPeers.Segmenters,
    ["entities"] = () => EntityPeers.Run(args[1..]),
    ["editions"] = () => ReaderEditions.Run(args[1..]),
    ["survey"] = () => SurveySpeed.Run(args[1..]),
    ["ascriptions"] = () => SurveyAscriptions.Run(args[1..]),
    ["readers"] = ReaderGrowth.Run,
    ["limits"] = ReaderLimits.Run,
    ["documents"] = DocumentGrowth.Run,
    ["document-limits"] = DocumentRefusals.Run,
    ["pipes"] = PipeCost.Run,
    ["names"] = NameBenchmarks.BesidePhonetisaurus,
    ["ranking"] = NameBenchmarks.RankLongList,
    ["loops"] = InnerLoops.Run,
};

if (args.Length == 0 || !suites.TryGetValue(args[0], out var suite))
{
    Console.Error.WriteLine(
        $"Usage: dotnet run -c Release --project tests/TranslitMl.Benchmarks -- {string.Join('|', suites.Keys)}");
    return 2;
}

try
{
    suite();
    return 0;
}
catch (TranslitMl.InputException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
