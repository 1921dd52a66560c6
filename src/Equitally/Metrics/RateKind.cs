namespace Equitally;

/// <summary>The rates of a group. All but the first two need labels.</summary>
public enum RateKind
{
    /// <summary>The share with prediction 1.</summary>
    Selection,

    /// <summary>The share whose prediction is the one that is good for the person.</summary>
    Favourable,

    /// <summary>The share with label 1.</summary>
    Base,

    /// <summary>tp / (tp + fn).</summary>
    TruePositive,

    /// <summary>fp / (fp + tn).</summary>
    FalsePositive,

    /// <summary>tn / (fp + tn).</summary>
    TrueNegative,

    /// <summary>fn / (tp + fn).</summary>
    FalseNegative,

    /// <summary>tp / (tp + fp).</summary>
    Precision,

    /// <summary>tn / (tn + fn).</summary>
    NegativePredictiveValue,

    /// <summary>fp / (tp + fp).</summary>
    FalseDiscovery,

    /// <summary>fn / (tn + fn).</summary>
    FalseOmission,

    /// <summary>The share whose prediction is its label.</summary>
    Accuracy,
}
