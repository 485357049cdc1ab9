using System.Globalization;
using System.Text.Json;
using TranslitMl.Formats;

namespace TranslitMl.Documents;

/// <summary>
/// Reads the strings of JSON or JSON Lines, each at the path of its keys. No token spans two lines, so the parser is
/// fed a line at a time, and a record that comes through a pipe is read at once.
/// </summary>
internal sealed class JsonReader(TextInput input)
{
    // Each passage has its path, so long keys over many strings would otherwise take quadratic memory.
    private const int LongestPath = 200;

    private readonly List<Container> _containers = [];
    private JsonReaderState _state = new(new JsonReaderOptions
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,

        // One more than we allow, so that the message is ours.
        MaxDepth = DocumentLimits.JsonDepth + 1,
    });

    private ReadOnlyMemory<byte> _unparsed;
    private bool? _hasRecordOnEachLine;

    public IEnumerable<Passage> Read()
    {
        while (ReadLine())
        {
            while (ReadString() is { } text)
            {
                var location = Locate();
                foreach (var line in text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None))
                {
                    yield return new Passage(input.Name, line, location);
                }
            }
        }

        if (_containers.Count > 0 || !_unparsed.Span.Trim(" \t\n"u8).IsEmpty)
        {
            throw input.Error("the JSON is cut short");
        }
    }

    private bool ReadLine()
    {
        while (input.TryReadLine(out var line))
        {
            if (line.IsWhiteSpace() || MarkupSignatures.IsBesideJson(line))
            {
                continue;
            }

            // What is left over is at most a comma and a key, whose colon may stand on this line.
            var bytes = new byte[_unparsed.Length + Encodings.Utf8.GetByteCount(line) + 1];
            _unparsed.CopyTo(bytes);
            Encodings.Utf8.GetBytes(line, bytes.AsSpan(_unparsed.Length));
            bytes[^1] = (byte)'\n';
            _unparsed = bytes;
            _hasRecordOnEachLine ??= line.TrimEnd() is [.., '}' or ']'] && HasMore();
            return true;
        }

        return false;
    }

    private bool HasMore() => input.HasPaused() || !input.Preview("\r\n\r\n{".Length).IsWhiteSpace();

    /// <summary>The next string value of the line, or null if there is none.</summary>
    private string? ReadString()
    {
        var json = new Utf8JsonReader(_unparsed.Span, isFinalBlock: false, _state);
        string? text = null;
        try
        {
            while (text is null && json.Read())
            {
                Follow(ref json);
                text = json.TokenType == JsonTokenType.String ? json.GetString() : null;
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            var cause = fault.Message.Split(" LineNumber")[0];
            throw new InputException(input.Name, input.LineNumber, $"the JSON is not well formed: {cause}", fault);
        }

        _unparsed = _unparsed[(int)json.BytesConsumed..];
        _state = json.CurrentState;
        return text;
    }

    /// <summary>Keeps the path to the current token.</summary>
    private void Follow(ref Utf8JsonReader json)
    {
        if (json.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            _containers.RemoveAt(_containers.Count - 1);
            return;
        }

        if (_containers is [.., var parent])
        {
            if (json.TokenType == JsonTokenType.PropertyName)
            {
                parent.Key = json.GetString();
            }

            parent.Index++;
        }

        if (json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            if (_containers.Count == DocumentLimits.JsonDepth)
            {
                throw input.Error($"the JSON is nested deeper than the limit of {DocumentLimits.JsonDepth}");
            }

            var path = _containers is [.., var outer] ? outer.PathOfCurrent() + "/" : "";
            _containers.Add(new Container(path));
        }
    }

    private string Locate()
    {
        var path = _containers is [.., var parent] ? parent.PathOfCurrent() : "";
        if (_hasRecordOnEachLine == false && path.Length > 0)
        {
            return path;
        }

        var line = input.LineNumber.ToString(CultureInfo.InvariantCulture);
        return path.Length == 0 ? line : $"{line}:{path}";
    }

    /// <summary>An open object or array, with the path that leads to it.</summary>
    private sealed class Container(string path)
    {
        /// <summary>The current key of an object; null in an array.</summary>
        public string? Key { get; set; }

        public long Index { get; set; } = -1;

        public string PathOfCurrent()
        {
            var step = Key ?? Index.ToString(CultureInfo.InvariantCulture);
            return path.Length + step.Length <= LongestPath ? path + step : Shorten(step);
        }

        private string Shorten(string step) =>
            string.Concat(path.EnumerateRunes().Concat(step.EnumerateRunes()).Take(LongestPath / 2)) + "...";
    }
}
