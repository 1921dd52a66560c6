namespace Equitally.Conformance.Tests.Reference;

/// <summary>
/// The element OfG·G + OfH·H. A prover knows both coefficients of every element that it handles,
/// so the spec's equations are worked on coefficients, and a group is needed only to encode the result.
/// </summary>
internal readonly record struct Point(Scalar OfG, Scalar OfH)
{
    public static Point O => default;

    public static Point G => new(1, 0);

    public static Point H => new(0, 1);

    public static Point operator +(Point a, Point b) => new(a.OfG + b.OfG, a.OfH + b.OfH);

    public static Point operator -(Point a, Point b) => new(a.OfG - b.OfG, a.OfH - b.OfH);

    public static Point operator *(Scalar s, Point a) => new(s * a.OfG, s * a.OfH);
}
