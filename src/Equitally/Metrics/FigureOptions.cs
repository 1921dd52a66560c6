namespace Equitally;

/// <summary>A reader's choices in working out the figures. The defaults give those of the spec.</summary>
public sealed record FigureOptions
{
    /// <summary>
    /// Leave out of the impact ratios each group with under 2% of the rows whose group is known, as New York City's
    /// Local Law 144 allows. No other figure changes.
    /// </summary>
    public bool ExcludeUnder2Percent { get; init; }

    /// <summary>Further metrics, worked out after the built-in ones.</summary>
    public IReadOnlyList<Metric> Metrics { get; init; } = [];
}
