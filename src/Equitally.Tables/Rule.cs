using System.Globalization;

namespace Equitally.Tables;

/// <summary>A test of one column: <c>COL</c>, <c>COL=VALUE</c>, <c>COL&gt;=5</c> or <c>COL&gt;median</c>.</summary>
public sealed class Rule
{
    private readonly string symbol;
    private readonly string value;

    private Rule(string column, string symbol, string value) => (Column, this.symbol, this.value) = (column, symbol, value);

    /// <summary>The column's name or number, as written.</summary>
    public string Column { get; }

    /// <summary>Reads a rule.</summary>
    /// <exception cref="InputException">The text is not a rule.</exception>
    public static Rule Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var at = text.AsSpan().IndexOfAny("<>=");
        if (at < 0)
            return new(text.Trim(), "", "");
        var symbol = text.AsSpan(at + 1).StartsWith('=') ? text.Substring(at, 2) : text.Substring(at, 1);
        return new(text[..at].Trim(), symbol, text[(at + symbol.Length)..].Trim());
    }

    /// <summary>The rule in its plain form.</summary>
    public override string ToString() => Column + symbol + value;

    internal bool Test(string cell) => symbol switch
    {
        "" => cell.ToUpperInvariant() switch
        {
            "1" or "1.0" or "TRUE" or "YES" or "Y" => true,
            "0" or "0.0" or "FALSE" or "NO" or "N" => false,
            _ => throw new InputException($"Column '{Column}' holds '{cell}', which is neither yes nor no."),
        },
        "=" or "==" => cell == value,
        ">" => Number(cell) > Number(value),
        ">=" => Number(cell) >= Number(value),
        "<" => Number(cell) < Number(value),
        _ => Number(cell) <= Number(value),
    };

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : throw new InputException($"'{text}' is not a number.");
}
