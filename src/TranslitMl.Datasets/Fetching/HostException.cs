namespace TranslitMl.Datasets.Fetching;

/// <summary>
/// A fault of the host or the connection, not of one file. It may pass; if it lasts, no other file is tried.
/// </summary>
internal sealed class HostException(string cause) : Exception(cause);
