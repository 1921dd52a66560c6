namespace Equitally;

/// <summary>The part of making an audit that differs between the schemes.</summary>
internal interface ISchemeProver
{
    /// <summary>The seeds of the secrets that a receipt holds, one for each source.</summary>
    Seed[] Seeds { get; }

    /// <summary>Writes every chunk, and returns what the header needs.</summary>
    ProofFields Prove(RowFile file, IProgress<AuditProgress>? progress, CancellationToken cancellation);
}
