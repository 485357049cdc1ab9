namespace TranslitMl.Datasets.Fetching;

/// <summary>A fault of the host or the connection, not of one file. It may pass, so the request is repeated.</summary>
internal sealed class HostException(string cause) : Exception(cause)
{
    /// <summary>
    /// Whether the host is out of reach or has told us to wait, so that no other repository is worth trying.
    /// </summary>
    public bool StopsEveryRequest { get; init; }
}
