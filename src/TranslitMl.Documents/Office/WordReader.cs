using System.Globalization;
using System.Text;
using TranslitMl.Documents.Archives;
using TranslitMl.Formats;
using TranslitMl.Formats.Editions;

namespace TranslitMl.Documents.Office;

/// <summary>Reads a docx file: as a text, or as a list or table.</summary>
internal sealed class WordReader
{
    private readonly PassageBuilder _builder;
    private readonly SmallPrint _smallPrint;
    private readonly bool _joinsLines;
    private long _paragraph = 1;
    private long _notes;

    private WordReader(string file, bool joinsLines)
    {
        _builder = new PassageBuilder(file, () => _paragraph);
        _smallPrint = new SmallPrint(_builder);
        _joinsLines = joinsLines;
    }

    /// <summary>The paragraphs, located by their numbers; then the footnotes and endnotes, as small print.</summary>
    public static IEnumerable<Passage> ReadPassages(Archive archive, TextInput input, ReadingOptions options)
    {
        var parts = OfficePackage.FindWordParts(archive);
        var headings = ReadHeadingStyles(archive, parts);
        foreach (var part in parts.Notes.Prepend(parts.Body))
        {
            using var xml = new XmlPart(archive, part, DocumentLimits.PartBytes);
            var pieces = new WordMarkup(xml, headings, input).Read();
            foreach (var passage in new WordReader(archive.Name, options.JoinLines).Read(pieces))
            {
                yield return passage;
            }
        }
    }

    /// <summary>
    /// A line for each paragraph of the body, and for each row of a table, with tabs between its cells.
    /// </summary>
    public static IEnumerable<string> ReadLines(Archive archive, TextInput input)
    {
        using var xml = new XmlPart(archive, OfficePackage.FindWordParts(archive).Body, DocumentLimits.PartBytes);
        var line = new StringBuilder();
        var openRows = 0;
        foreach (var (kind, text) in new WordMarkup(xml, new HashSet<string>(), input).Read())
        {
            openRows += kind switch { PieceKind.RowStart => 1, PieceKind.RowEnd => -1, _ => 0 };
            var endsLine = kind is PieceKind.LineBreak or PieceKind.ParagraphEnd or PieceKind.RowEnd;
            if (endsLine && openRows == 0)
            {
                yield return line.ToString();
                line.Clear();
            }
            else if (endsLine)
            {
                line.Append(DelimitedRows.BreakInCell);
            }
            else
            {
                line.Append(kind == PieceKind.CellEnd ? "\t" : text.ReplaceLineEndings(" "));
            }

            if (line.Length > Limits.LineLength)
            {
                throw archive.Error(Limits.TooLong("a paragraph or row", Limits.LineLength));
            }
        }
    }

    private static HashSet<string> ReadHeadingStyles(Archive archive, WordParts parts)
    {
        using var styles = parts.Styles is null ? null : new XmlPart(archive, parts.Styles);
        return styles is null ? [] : WordMarkup.ReadHeadingStyles(styles);
    }

    private IEnumerable<Passage> Read(IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces.Append(new Piece(PieceKind.RowEnd)))
        {
            _smallPrint.IsOn = piece.Kind == PieceKind.SmallPrint;
            Add(piece);
            while (_builder.TryTake(out var passage))
            {
                yield return passage;
            }
        }
    }

    private void Add(Piece piece)
    {
        switch (piece.Kind)
        {
            case PieceKind.Text or PieceKind.SmallPrint:
                _smallPrint.Append(piece.Text);
                break;
            case PieceKind.LineBreak:
                BreakLine();
                break;
            case PieceKind.Heading when _notes == 0:
                _builder.EndParagraph();
                _builder.Role = PassageRole.Heading;
                break;
            case PieceKind.ParagraphEnd:
                EndParagraph();
                break;
            case PieceKind.NoteStart when piece.Text.Length > 0:
                _builder.EndParagraph();
                _builder.Role = PassageRole.SmallPrint;
                _notes++;
                _builder.Location = string.Create(CultureInfo.InvariantCulture, $"{piece.Text} {_notes}");
                break;
            case PieceKind.RowStart or PieceKind.CellEnd or PieceKind.RowEnd:
                _builder.EndParagraph();
                break;
        }
    }

    /// <summary>Text pasted from a PDF or an edition has a paragraph for each printed line.</summary>
    private void BreakLine()
    {
        _builder.WrapLine();
        if (!_joinsLines || _builder.AtSentenceEnd)
        {
            _builder.EndParagraph();
        }
    }

    private void EndParagraph()
    {
        BreakLine();
        if (_builder.Role == PassageRole.Heading)
        {
            _builder.EndParagraph();
            _builder.Role = PassageRole.MainText;
        }

        _paragraph++;
    }
}
