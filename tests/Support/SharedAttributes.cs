namespace TranslitMl.Tests.Support;

internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.ReasonToSkipShared;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.ReasonToSkipShared;
}

/// <summary>A test that needs only the extraction labels, which anyone can fetch.</summary>
internal sealed class LabelsFactAttribute : FactAttribute
{
    public LabelsFactAttribute() => Skip = Repository.ReasonToSkipLabels;
}

internal sealed class LabelsTheoryAttribute : TheoryAttribute
{
    public LabelsTheoryAttribute() => Skip = Repository.ReasonToSkipLabels;
}
