namespace Equitally.Tables;

/// <summary>A table, reduced to cells.</summary>
/// <param name="Dataset">The rows that were kept, and the rules that made them.</param>
/// <param name="Notes">What the reader decided, for the person who holds the table. They are not signed, and hold users' text, unescaped.</param>
public sealed record TableResult(Dataset Dataset, IReadOnlyList<string> Notes);
