using TranslitMl.Interop;

namespace TranslitMl.Names;

/// <summary>Reads the columns that a name model adds, as a <see cref="NameConversion"/> a row.</summary>
/// <param name="withAlignments">Whether to read <c>Alignments</c>, which is computed only then.</param>
/// <param name="hasBases">Whether the rows have <c>Bases</c> and <c>Confidences</c>.</param>
/// <param name="top">The most answers to read.</param>
/// <param name="basis">That of every answer, where the rows do not say.</param>
internal sealed class AnswerColumns(
    bool withAlignments, bool hasBases, int top = int.MaxValue, Basis basis = Basis.Guess)
{
    public InputColumn[] Inputs
    {
        get
        {
            var read = NameColumns.Outputs(hasBases)
                .Where(column => withAlignments || column.Name != NameColumns.Alignments);
            return [.. read.Select(column => new InputColumn(column.Name, ColumnPlan.KindOf(column.Type)))];
        }
    }

    public Func<NameConversion> Bind(InputRow row)
    {
        var textCell = row.Vector<ReadOnlyMemory<char>>(NameColumns.Candidates);
        var scoreCell = row.Vector<float>(NameColumns.Scores);
        var problemCell = row.Text(NameColumns.Problem);
        var alignmentCell = withAlignments ? row.Vector<ReadOnlyMemory<char>>(NameColumns.Alignments) : null;
        var basisCell = hasBases ? row.Vector<ReadOnlyMemory<char>>(NameColumns.Bases) : null;
        var confidenceCell = hasBases ? row.Vector<float>(NameColumns.Confidences) : null;
        return () =>
        {
            var texts = textCell.Read();
            var scores = scoreCell.Read();
            var alignments = alignmentCell?.ReadStrings();
            var bases = basisCell?.ReadStrings();
            var confidences = confidenceCell?.Read().ToArray();
            var answers = new NameCandidate[Math.Min(top, texts.Length)];
            for (var index = 0; index < answers.Length; index++)
            {
                answers[index] = new NameCandidate(texts[index].ToString(), scores[index], alignments?[index])
                {
                    Basis = bases is null ? basis : Enum.Parse<Basis>(bases[index], ignoreCase: true),
                    Confidence = confidences is null || float.IsNaN(confidences[index]) ? null : confidences[index],
                };
            }

            var problem = problemCell.Read();
            return new NameConversion(answers, problem.IsEmpty ? null : problem.ToString());
        };
    }
}
