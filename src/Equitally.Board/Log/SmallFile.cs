namespace Equitally.Board;

/// <summary>Files that are read or written in one piece.</summary>
internal static class SmallFile
{
    /// <summary>Reads at most one byte past the limit, so that a parser can tell a file that is too long.</summary>
    public static byte[] Read(string path, string kind, int limit)
    {
        using var file = InputFile.Open(path, kind);
        var bytes = new byte[limit + 1];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        using var file = OutputFile.Create(path);
        file.Stream.Write(bytes);
        file.Commit();
    }
}
