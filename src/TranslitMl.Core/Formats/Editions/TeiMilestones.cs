using System.Xml;

namespace TranslitMl.Formats.Editions;

/// <summary>Reads TEI's empty elements: the breaks that number printed lines, spaces, pictures and lost text.</summary>
internal sealed class TeiMilestones(PassageBuilder builder, TeiHeader header)
{
    private string? _page;

    public void Read(XmlReader xml, Range source)
    {
        switch (xml.LocalName)
        {
            case "lb" or "pb" or "cb":
                ReadBreak(xml);
                break;
            case "caesura":
            case "space" when xml.GetAttribute("quantity") != "0":
                builder.AppendFor("　", source);
                break;
            case "gap" or "unclear":
                builder.AppendFor(RareCharacters.Lost, source);
                break;
            case "graphic":
                builder.EndPhrase();
                break;
            case "anchor" when xml.GetAttribute("xml:id") is ['t', 'p', .. var line] && Taisho.IsLine(line):
                // DILA's comparative editions give only the line that a text starts on.
                builder.Location = Taisho.Location(header.Work, line);
                break;
        }
    }

    private void ReadBreak(XmlReader xml)
    {
        string? number = null;
        string? edition = null;
        var isOld = false;
        var isInWord = false;
        var isPage = xml.LocalName == "pb";
        var isLine = xml.LocalName == "lb";

        // One pass, since this is the commonest element and a look-up by name costs as much as the pass.
        while (xml.MoveToNextAttribute())
        {
            switch (xml.Name)
            {
                case "n":
                    number = xml.Value;
                    break;
                case "ed":
                    edition = xml.Value;
                    break;
                case "type":
                    isOld = xml.Value == "old";
                    break;
                case "break":
                    isInWord = xml.Value == "no";
                    break;
            }
        }

        xml.MoveToElement();
        if (isOld)
        {
            // A line of an earlier printing of the same book.
            return;
        }

        builder.WrapLine();
        if (isInWord)
        {
            builder.JoinLine();
        }

        if (number is not null && header.IsOwnEdition(edition))
        {
            if (isPage)
            {
                _page = number;
            }

            // Some files number lines within the page, where others give page and line together.
            var isWithinPage = isLine && number.Length is 1 or 2;
            Locate(isWithinPage ? _page + number.PadLeft(2, '0') : number);
        }
    }

    private void Locate(string line)
    {
        if (Taisho.IsLine(line))
        {
            builder.Location = Taisho.Location(header.Work, line);
        }
        else if (Taisho.LengthOfLocation(line) > 0)
        {
            builder.Location = line;
        }
    }
}
