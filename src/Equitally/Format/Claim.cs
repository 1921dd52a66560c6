namespace Equitally;

/// <summary>What a scheme's prover puts in the header beside the statement and the counts (spec section 3).</summary>
/// <param name="Digests">The column digests of <see cref="RowFormat.DigestedFields"/>.</param>
/// <param name="Sum">Σ, the sum of the keys, under faas. A, the sum of the nonces, under compact.</param>
/// <param name="Root">The Merkle root of the chunks.</param>
internal sealed record ProofFields(byte[][] Digests, byte[] Sum, byte[] Root);

/// <summary>What an audit claims, encoded once: every challenge and the header use these bytes.</summary>
internal sealed class Claim
{
    /// <summary>The counts are those declared: none, with a search.</summary>
    public Claim(Statement statement, uint[] counts)
    {
        Statement = statement;
        Counts = counts;
        StatementBytes = statement.ToBytes();
        StatementDigest = Hashes.Digest("statement", StatementBytes);
        CountBytes = System.Runtime.InteropServices.MemoryMarshal.AsBytes(counts.AsSpan()).ToArray();
        Format = RowFormat.Of(statement);
    }

    public Statement Statement { get; }

    public uint[] Counts { get; }

    public byte[] StatementBytes { get; }

    public byte[] StatementDigest { get; }

    public byte[] CountBytes { get; }

    public RowFormat Format { get; }
}
