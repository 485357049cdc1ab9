namespace TranslitMl.Survey;

/// <summary>An occurrence of a term, with the text on either side.</summary>
/// <param name="Work">The work.</param>
/// <param name="Line">The printed line, such as <c>T02n0099_p0297b19</c>, or else the line's number.</param>
/// <param name="Left">The text before it.</param>
/// <param name="Term">The term.</param>
/// <param name="Right">The text after it.</param>
/// <param name="Role">The part of the book that it is in.</param>
public sealed record ConcordanceLine(Work Work, string Line, string Left, string Term, string Right, Roles Role);
