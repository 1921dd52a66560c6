namespace Equitally;

/// <summary>What the model's owner states when it commits to its predictions.</summary>
public sealed record CommitOptions
{
    /// <summary>What the statement will say of the model.</summary>
    public ModelDescription Model { get; init; } = new();

    /// <summary>The group in which both parties commit.</summary>
    public AlgebraKind Algebra { get; init; } = AlgebraKind.Ristretto255;
}

/// <summary>What the custodian states and demands when it attests to groups and labels.</summary>
public sealed record AttestOptions
{
    /// <summary>What the statement will say of the data.</summary>
    public string Data { get; init; } = "";

    /// <summary>Pool the groups with fewer rows than this, as <see cref="AuditOptions.PoolBelow"/> does.</summary>
    public int PoolBelow { get; init; }

    /// <summary>The key that must have signed the commitment.</summary>
    public PublicKey? Owner { get; init; }
}

/// <summary>What a custodian has signed.</summary>
/// <param name="Owner">The key that signed the predictions.</param>
/// <param name="Model">What that key says of the model.</param>
/// <param name="Layout">The groups, after pooling.</param>
/// <param name="GroupSizes">The number of rows in each of them.</param>
public sealed record Attestation(PublicKey Owner, ModelDescription Model, Layout Layout, IReadOnlyList<int> GroupSizes);
