using System.Security.Cryptography;
using System.Text;

namespace TranslitMl.Datasets;

/// <summary>A file of an upstream commit.</summary>
/// <param name="Source">Its repository.</param>
/// <param name="Path">Its path there.</param>
/// <param name="Bytes">Its length, or null where only the commit is pinned.</param>
/// <param name="BlobId">
/// Git's hash of it, as <c>git ls-tree</c> prints it, or null where only the commit is pinned.
/// </param>
internal sealed record UpstreamFile(UpstreamSource Source, string Path, long? Bytes, string? BlobId)
{
    /// <summary>Its place under a host, a mirror or the local store.</summary>
    public string Address => $"{Source.Repository}/{Source.Commit}/{Path}";

    /// <summary>Whether this is the content that the manifest lists.</summary>
    public bool Matches(ReadOnlySpan<byte> content)
    {
        if (BlobId is null)
        {
            return true;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA1);
        hash.AppendData(Encoding.ASCII.GetBytes($"blob {content.Length}\0"));
        hash.AppendData(content);
        return Convert.ToHexStringLower(hash.GetHashAndReset()) == BlobId;
    }
}
