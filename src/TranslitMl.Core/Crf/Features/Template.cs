using System.Globalization;

namespace TranslitMl.Crf.Features;

/// <summary>One token that a template looks at.</summary>
internal readonly record struct Cell(int Offset, int Column);

/// <summary>One line of a CRF++ template file: <c>Literals[0] Cells[0] Literals[1] ... Literals[n]</c>.</summary>
internal sealed record Template(string Line, string[] Literals, Cell[] Cells)
{
    /// <summary>The furthest that a template may look, which is CRF++'s limit too.</summary>
    public const int MaximumOffset = 8;

    /// <summary>
    /// Whether the template is dropped, rather than refused, if one of its columns holds real values.
    /// </summary>
    public bool IsForTokensOnly { get; init; }

    /// <summary>CRF++ starts a template of label pairs with B, for bigram, and any other with U.</summary>
    public bool IsTransition => Line[0] == 'B';

    public static Template Parse(string line, int columns, Func<string, Exception> fault)
    {
        if (line[0] is not ('U' or 'B'))
        {
            throw fault($"a template starts with U or B, but this is '{line}'");
        }

        var pieces = line.Split('%');
        List<string> literals = [pieces[0]];
        List<Cell> cells = [];
        foreach (var piece in pieces.Skip(1))
        {
            if (!TryReadCell(piece, out var cell, out var literal))
            {
                throw fault($"'%{piece}' is not of the form %x[row,column]");
            }

            var (offset, number) = cell;
            if (offset is < -MaximumOffset or > MaximumOffset)
            {
                throw fault($"offset {offset} is outside -{MaximumOffset}..{MaximumOffset}");
            }

            if (number < 0 || number >= columns)
            {
                throw fault(number == columns
                    ? $"column {number} is the label column, or is missing; features are in columns 0..{columns - 1}"
                    : $"there is no column {number}; features are in columns 0..{columns - 1}");
            }

            cells.Add(cell);
            literals.Add(literal);
        }

        return new Template(line, [.. literals], [.. cells]);
    }

    /// <summary>CRF++'s key: the line with each cell replaced by its token.</summary>
    public string Expand(IEnumerable<string> tokens) =>
        Literals[0] + string.Concat(tokens.Select((token, index) => token + Literals[index + 1]));

    /// <summary>Reads what follows a <c>%</c>: <c>x[row,column]</c>, and the literal text after that.</summary>
    private static bool TryReadCell(string piece, out Cell cell, out string literal)
    {
        const string Opening = "x[";
        cell = default;
        literal = "";
        var close = piece.IndexOf(']', StringComparison.Ordinal);
        if (!piece.StartsWith(Opening, StringComparison.Ordinal) || close < 0)
        {
            return false;
        }

        if (piece[Opening.Length..close].Split(',') is not [var row, var column]
            || !int.TryParse(row, CultureInfo.InvariantCulture, out var offset)
            || !int.TryParse(column, CultureInfo.InvariantCulture, out var number))
        {
            return false;
        }

        cell = new Cell(offset, number);
        literal = piece[(close + 1)..];
        return true;
    }
}
