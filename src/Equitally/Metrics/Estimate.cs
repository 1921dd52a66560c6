namespace Equitally;

/// <summary>A 95% confidence interval. It treats the rows as independent draws from a larger population.</summary>
/// <param name="Low">The lower limit.</param>
/// <param name="High">The upper limit.</param>
public readonly record struct Interval(double Low, double High);

/// <summary>A figure with its interval.</summary>
/// <param name="Value">The figure, or null where it is undefined.</param>
/// <param name="Interval">Null where the figure is undefined, or compares a group with itself.</param>
public readonly record struct Estimate(double? Value, Interval? Interval);
