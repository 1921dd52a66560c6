namespace Equitally;

/// <summary>What a reader demands beyond the checks that every audit must pass.</summary>
public sealed record VerifyOptions
{
    /// <summary>The key that must have signed the audit.</summary>
    public PublicKey? Signer { get; init; }

    /// <summary>The key that must vouch for the groups and labels, and not for the predictions.</summary>
    public PublicKey? Custodian { get; init; }
}
