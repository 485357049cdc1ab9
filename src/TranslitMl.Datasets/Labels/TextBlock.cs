namespace TranslitMl.Datasets.Labels;

/// <summary>A paragraph, a heading or a verse of a frozen text.</summary>
/// <param name="Offset">Where it starts in the whole text, in code points.</param>
/// <param name="Fascicle">The number of its fascicle.</param>
/// <param name="Line">The printed line that it starts on, such as <c>0297b19</c>.</param>
/// <param name="Kind">What the edition says that it is: <c>prose</c>, <c>verse</c>, <c>dharani</c> and so on.</param>
/// <param name="Text">Its text, which has no tab and no line break.</param>
internal sealed record TextBlock(int Offset, int Fascicle, string Line, string Kind, string Text);
