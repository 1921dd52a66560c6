namespace Equitally;

/// <summary>Whether an audit's figures met a gate.</summary>
public sealed class GateResult
{
    internal GateResult(Gate gate, double? value, bool passed, string reason)
    {
        Gate = gate;
        Value = value;
        Passed = passed;
        Message = $"The gate {gate} {(passed ? "passed" : "failed")}: {reason}.";
    }

    /// <summary>The gate.</summary>
    public Gate Gate { get; }

    /// <summary>The metric's value, or null where it is undefined.</summary>
    public double? Value { get; }

    /// <summary>Whether the value is defined and meets the gate.</summary>
    public bool Passed { get; }

    /// <summary>One sentence with the gate, the result and the reason. It may quote the user's text, so escape it before showing it.</summary>
    public string Message { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
