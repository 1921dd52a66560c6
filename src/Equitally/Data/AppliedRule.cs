namespace Equitally;

/// <summary>What a rule was used for.</summary>
public enum RuleKind
{
    /// <summary>It turned a column into predictions.</summary>
    Prediction = 1,

    /// <summary>It turned a column into labels.</summary>
    Label = 2,

    /// <summary>It kept some rows and left out the others.</summary>
    Where = 3,

    /// <summary>It named the protected group.</summary>
    Protected = 4,

    /// <summary>It named the reference group, and may have left out the rows of other groups.</summary>
    Reference = 5,

    /// <summary>It left out rows with no label or prediction.</summary>
    DropMissing = 6,

    /// <summary>It listed the values that mean an unknown group.</summary>
    UnknownValues = 7,
}

/// <summary>A rule that the signer says it applied to its table. It is signed, not proved.</summary>
/// <param name="Kind">What the rule was used for.</param>
/// <param name="Text">The rule, as in <c>decile_score&gt;=5</c>.</param>
/// <param name="RowsLeftOut">How many rows it left out. Null where it cannot leave any out, and in a sample.</param>
public sealed record AppliedRule(RuleKind Kind, string Text, long? RowsLeftOut = null);
