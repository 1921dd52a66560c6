namespace Equitally;

/// <summary>How to make an audit from one party's rows.</summary>
public sealed record AuditOptions
{
    /// <summary>What the statement says of the model.</summary>
    public ModelDescription Model { get; init; } = new();

    /// <summary>What the statement says of the data.</summary>
    public string Data { get; init; } = "";

    /// <summary>By default, <see cref="Scheme.Faas"/> for two groups and <see cref="Scheme.Compact"/> otherwise.</summary>
    public Scheme? Scheme { get; init; }

    /// <summary>By default, that of the cryptogram table, or else <see cref="AlgebraKind.Ristretto255"/>.</summary>
    public AlgebraKind? Algebra { get; init; }

    /// <summary>How verifiers will learn the counts.</summary>
    public TallyMode Tally { get; init; } = TallyMode.Declared;

    /// <summary>Audit a uniform random sample of this many rows, and keep the data's size out of the statement.</summary>
    public int? SampleRows { get; init; }

    /// <summary>Pool the groups with fewer rows than this. If the pool is still smaller, the next smallest group joins it.</summary>
    public int PoolBelow { get; init; }

    /// <summary>A cryptogram table from <see cref="Prover.Prepare"/>. The audit spends it.</summary>
    public string? TablePath { get; init; }

    /// <summary>A folder in which to note each spent table, so that a copy of one is refused too.</summary>
    public string? SpentTablesFolder { get; init; }

    /// <summary>Where to keep the secret openings from which receipts are issued. Needed exactly when the rows have ids.</summary>
    public string? OpeningsPath { get; init; }
}

/// <summary>The shape of a cryptogram table. The default is the paper's eight permutations.</summary>
public sealed record TableOptions
{
    /// <summary>The number of groups. Rows with no group count as one more.</summary>
    public int Groups { get; init; } = 2;

    /// <summary>Whether rows will carry labels.</summary>
    public bool HasLabels { get; init; } = true;

    /// <summary>The group in which the proofs are made.</summary>
    public AlgebraKind Algebra { get; init; } = AlgebraKind.Ristretto255;
}
