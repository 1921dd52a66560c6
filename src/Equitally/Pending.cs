// Signatures only, so that the projects above can be compiled. Each type moves to its own file with its implementation.
#pragma warning disable CS1591, CA1822, IDE0060, RS0026
namespace Equitally;

public static class Prover
{
    // Proves, verifies its own output, then moves it to `path`. Throws InputException.
    public static VerifiedAudit Audit(Dataset data, SigningKey key, string path, AuditOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public static void Prepare(int rows, SigningKey key, string path, TableOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

public static class Verifier
{
    // All throw VerificationException. Streams need not seek, are read once to their end, and only asynchronously.
    public static VerifiedAudit Verify(string path, VerifyOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public static Task<VerifiedAudit> VerifyAsync(Stream audit, VerifyOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    // Goes on from where AuditHeader.ReadAsync left the stream.
    public static Task<VerifiedAudit> VerifyRowsAsync(AuditHeader header, Stream rows, VerifyOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

// A header that passed checks 1 to 12: signed, but its rows are unchecked. It shows no counts.
public sealed class AuditHeader
{
    public static AuditHeader Read(string path) => throw new NotImplementedException();

    // Reads exactly the header's bytes.
    public static Task<AuditHeader> ReadAsync(Stream audit, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public Statement Statement => throw new NotImplementedException();

    public string Digest => throw new NotImplementedException();

    // faas only: the digest of all X_i, which names the cryptogram table.
    public string? TableDigest => throw new NotImplementedException();

    public int HeaderLength => throw new NotImplementedException();

    public long FileLength => throw new NotImplementedException();

    public int RowLength => throw new NotImplementedException();
}

public static class AuditingTable
{
    // Streams the rows as one JSON array (faas: X, Y, C and the proofs; compact: commitments and proofs) as the writer's next value.
    public static void Write(string auditPath, System.Text.Json.Utf8JsonWriter json, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

public sealed record CommitOptions
{
    public ModelDescription Model { get; init; } = new();

    public AlgebraKind Algebra { get; init; } = AlgebraKind.Ristretto255;
}

public sealed record AttestOptions
{
    public string Data { get; init; } = "";

    public int PoolBelow { get; init; }

    // The key that must have signed the commitment.
    public PublicKey? Owner { get; init; }
}

// What a custodian signed. Sizes go with Layout.Groups, after pooling.
public sealed record Attestation(PublicKey Owner, ModelDescription Model, Layout Layout, IReadOnlyList<int> GroupSizes);

public static class IndependentLabels
{
    // The owner: predictions and ids. The commitment goes to the custodian (it lists the ids, so it is owner-only too).
    public static void Commit(Dataset predictions, SigningKey key, string commitmentPath, string openingsPath, CommitOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    // The custodian: groups, optional labels and ids. The openings file also holds its signed attestation.
    public static Attestation Attest(Dataset labels, string commitmentPath, SigningKey key, string openingsPath, AttestOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    // Either party, with both openings files. It writes the audit, and a third openings file for receipts.
    public static VerifiedAudit Prove(string predictionOpeningsPath, string labelOpeningsPath, SigningKey key, string auditPath, string auditOpeningsPath, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}

public sealed class ReceiptIssuer
{
    public static ReceiptIssuer Open(string auditPath, string openingsPath, CancellationToken cancellationToken = default) => throw new NotImplementedException();

    public int Count => throw new NotImplementedException();

    public Receipt Issue(string id) => throw new NotImplementedException();

    public IEnumerable<Receipt> IssueAll() => throw new NotImplementedException();
}

public sealed record CountedRow(string Id, int Row, Group Group, bool? Label, bool Prediction);

public sealed class Receipt
{
    public static Receipt Load(string path) => throw new NotImplementedException();

    public static Receipt Parse(ReadOnlyMemory<byte> json) => throw new NotImplementedException();

    public string Id => throw new NotImplementedException();

    public int Row => throw new NotImplementedException();

    public string AuditDigest => throw new NotImplementedException();

    public string ToJson() => throw new NotImplementedException();

    // Owner-only, never overwrites.
    public void Save(string path) => throw new NotImplementedException();

    // The bytes of the audit file that Open needs. Makes check 30.
    public (long Offset, int Length) ChunkRange(AuditHeader header) => throw new NotImplementedException();

    // Checks 30 to 33 alone: the row is signed, but the other rows are not verified.
    public CountedRow Open(AuditHeader header, ReadOnlySpan<byte> chunk, string? id = null) => throw new NotImplementedException();

    // Verifies the whole audit too.
    public (CountedRow Row, VerifiedAudit Audit) Verify(string auditPath, string? id = null, VerifyOptions? options = null, IProgress<AuditProgress>? progress = null, CancellationToken cancellationToken = default) => throw new NotImplementedException();
}
