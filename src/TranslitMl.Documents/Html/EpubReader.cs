using TranslitMl.Documents.Archives;
using TranslitMl.Formats;

namespace TranslitMl.Documents.Html;

/// <summary>Reads an EPUB's chapters in the order of its spine, without its table of contents.</summary>
internal static class EpubReader
{
    public static IEnumerable<Passage> Read(Archive book, ReadingOptions options)
    {
        var encrypted = ListEncrypted(book);
        foreach (var item in ReadSpine(book).Where(item => !item.IsContents))
        {
            if (encrypted.Contains(item.Path))
            {
                throw book.Error("the book is copy-protected (DRM), so its text cannot be read");
            }

            if (!item.MediaType.Contains("html", StringComparison.OrdinalIgnoreCase))
            {
                options.Warn(book.Name, null, $"a page of type {item.MediaType} is passed over");
                continue;
            }

            using var chapter = book.OpenText(book.Require(item.Path), options.Encoding);
            var reader = new HtmlReader(chapter, book.Name, options) { LinePrefix = $"{Path.GetFileName(item.Path)}:" };
            foreach (var passage in reader.Read())
            {
                yield return passage;
            }
        }
    }

    private static List<Item> ReadSpine(Archive book)
    {
        var packagePath = FindPackage(book);
        using var package = new XmlPart(book, book.Require(packagePath));
        var items = new Dictionary<string, Item>();
        var spine = new List<string>();
        foreach (var name in package.Elements())
        {
            if (name == "item" && package["id"] is { } id && package["href"] is { } reference)
            {
                var isContents = package["properties"]?.Split(' ').Contains("nav") ?? false;
                items[id] = new Item(Resolve(packagePath, reference), package["media-type"] ?? "text/html", isContents);
            }
            else if (name == "itemref" && package["idref"] is { } itemId)
            {
                spine.Add(itemId);
            }
        }

        if (spine.Count == 0)
        {
            throw package.Error("the book lists no chapters");
        }

        // A chapter that is listed twice would count twice, and could make a small file endless.
        return [.. spine.Select(Find).DistinctBy(item => item.Path)];

        Item Find(string id) => items.GetValueOrDefault(id) ?? throw package.Error($"the item '{id}' is not declared");
    }

    private static string FindPackage(Archive book)
    {
        using var container = new XmlPart(book, book.Require("META-INF/container.xml"));
        var path = container.Elements().Any(name => name == "rootfile") ? container["full-path"] : null;
        if (path is null)
        {
            throw container.Error("the book names no package file");
        }

        return Resolve(from: "", path);
    }

    /// <summary>Books without copy protection encrypt their fonts too.</summary>
    private static HashSet<string> ListEncrypted(Archive book)
    {
        if (book.Find("META-INF/encryption.xml") is not { } entry)
        {
            return [];
        }

        using var list = new XmlPart(book, entry);
        var references = list.Elements().Where(name => name == "CipherReference");
        return [.. references.Select(_ => Resolve(from: "", list["URI"] ?? ""))];
    }

    /// <summary>The entry that a relative address means, within the book.</summary>
    private static string Resolve(string from, string reference)
    {
        var path = new Stack<string>(from.Split('/')[..^1]);
        foreach (var step in Uri.UnescapeDataString(reference.Split('#')[0]).Split('/'))
        {
            if (step == "..")
            {
                path.TryPop(out _);
            }
            else if (step is not ("" or "."))
            {
                path.Push(step);
            }
        }

        return string.Join('/', path.Reverse());
    }

    private sealed record Item(string Path, string MediaType, bool IsContents);
}
