namespace Equitally.Tables;

/// <summary>Which columns and rows of a table make a dataset, and how to read the file where it does not say.</summary>
public sealed record TableQuery
{
    /// <summary>The group columns. Several give their intersection. None, for an owner who commits to predictions alone.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The <see cref="Rule"/> that gives each row's prediction. Null for a custodian, who holds none.</summary>
    public string? Prediction { get; init; }

    /// <summary>The <see cref="Rule"/> that gives each row's true label, if the table has labels.</summary>
    public string? Label { get; init; }

    /// <summary>The rules that a row must all pass to be kept, in the order in which they are applied.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Makes two groups: this value against the rest, or against <see cref="Reference"/> alone.</summary>
    public string? Protected { get; init; }

    /// <summary>The group that others are compared with. With several group columns, its values joined by " / ".</summary>
    public string? Reference { get; init; }

    /// <summary>The column of people's ids, for receipts or for joining two parties' rows.</summary>
    public string? Id { get; init; }

    /// <summary>Whether to leave out and count the rows that lack a label or prediction, instead of refusing the table.</summary>
    public bool DropMissing { get; init; }

    /// <summary>The values that mean an unknown group, in place of NA, N/A, NaN, null, ? and their kin. An empty cell is always unknown.</summary>
    public IReadOnlyList<string>? UnknownValues { get; init; }

    /// <summary>Whether the first row is data. Columns then go by number, from 1.</summary>
    public bool NoHeader { get; init; }

    /// <summary>The line of the header, from 1. By default it is the first line that names the columns asked for.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1. By default it is the one sheet that has the columns asked for.</summary>
    public string? Sheet { get; init; }

    /// <summary>The file's format. By default its first bytes decide.</summary>
    public TableFormat? Format { get; init; }

    /// <summary>The text encoding, such as "shift_jis". By default UTF-8, UTF-16, UTF-32 and Windows-1252 are told apart.</summary>
    public string? Encoding { get; init; }

    /// <summary>What separates cells. By default the header decides between comma, semicolon, tab and bar.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark of numbers held as text, '.' or ','. Needed only where the values leave it open, as 1,234 does.</summary>
    public char? DecimalMark { get; init; }
}
