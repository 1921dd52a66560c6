using System.IO.Compression;
using System.Text;

namespace Equitally.Board;

/// <summary>An entry of the log, with the root of the tree that ends in it.</summary>
internal sealed class EntryRow
{
    public long Index { get; init; }

    public required byte[] Bytes { get; init; }

    public required byte[] Root { get; init; }
}

/// <summary>The hash of a complete subtree. The ids of one level are consecutive, so a tile is one range.</summary>
internal sealed class HashRow
{
    public long Id { get; init; }

    public required byte[] Hash { get; init; }

    public static long IdOf(Subtree subtree) => ((long)subtree.Level << 56) | subtree.Index;
}

// The tables below only index the log. Their text is ready to show: it went through SafeText.ForTerminal, since PostgreSQL holds no zero byte.

internal sealed class ParametersRow
{
    public long Entry { get; init; }

    public required string Key { get; init; }

    public int MinGroupSize { get; init; }
}

internal sealed class SignerRow
{
    public required string Fingerprint { get; init; }

    public long Entry { get; init; }

    public required string Name { get; init; }

    public required string Pem { get; init; }

    public long Time { get; init; }

    public long? RevokedEntry { get; set; }

    public long? RevokedTime { get; set; }

    public string? RevokedReason { get; set; }
}

internal sealed class AuditRow
{
    public long Entry { get; init; }

    /// <summary>Its place among the audits, from 1, so that the newest gives their number without a count.</summary>
    public long Number { get; init; }

    public required string Digest { get; init; }

    public string? Table { get; init; }

    public required string SignerFingerprint { get; init; }

    public SignerRow Signer { get; init; } = null!;

    public string? Custodian { get; init; }

    /// <summary>Names a model by its signer and its name, so that nobody can write into another's history.</summary>
    public required string ModelId { get; init; }

    public required string Model { get; init; }

    public required string Version { get; init; }

    public required string Attributes { get; init; }

    public required string Scheme { get; init; }

    public int Rows { get; init; }

    public bool HasReceipts { get; init; }

    public long Length { get; init; }

    public long Time { get; init; }

    public double? ImpactRatio { get; init; }

    public double? EqualizedOddsRatio { get; init; }

    public double? EqualOpportunityRatio { get; init; }

    /// <summary>All that a search looks in, in upper case.</summary>
    public required string Words { get; init; }
}

/// <summary>An audit's reports, rendered once from the verified audit and kept in Brotli. A page view verifies nothing.</summary>
internal sealed class ReportRow
{
    public required string Digest { get; init; }

    public required byte[] Html { get; init; }

    public required byte[] Json { get; init; }

    public static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, new BrotliCompressionOptions { Quality = 6 }))
            brotli.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    public static string Unpack(byte[] packed)
    {
        using var reader = new StreamReader(new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }
}

internal sealed class SpentChallengeRow
{
    public required string Challenge { get; init; }

    public long Expires { get; init; }
}
