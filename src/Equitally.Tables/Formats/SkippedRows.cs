namespace Equitally.Tables;

/// <summary>The rows below a header that are not data: empty ones, comments, and the header again where files were joined.</summary>
internal sealed class SkippedRows(RowSource source, string[]? header, Reading reading)
{
    private readonly string[] names = Array.ConvertAll(header ?? [], name => Spelling.Trim(name).ToString());
    private int run;
    private long comments;
    private long headers;

    public void Empty()
    {
        if (++run > TableLimits.EmptyRows)
            throw source.Error($"It has more than {Phrase.Count(TableLimits.EmptyRows, "empty row")} together, the limit.");
    }

    public void Comment()
    {
        comments++;
        Empty();
    }

    /// <summary>Call it for each row that is neither empty nor a comment.</summary>
    public bool RepeatsHeader()
    {
        run = 0;
        for (var slot = 0; slot < names.Length; slot++)
        {
            if (!Spelling.Trim(source.Cell(slot)).Equals(names[slot], StringComparison.OrdinalIgnoreCase))
                return false;
        }
        // A row of data can equal a header of numbers, or a single name.
        if (names.Length < 2 || Array.TrueForAll(names, name => Numeral.Read(name) is not null))
            return false;
        headers++;
        return true;
    }

    public void Finish()
    {
        if (comments > 0)
            reading.Note($"Skipped {Phrase.Count(comments, "comment line")} among the rows.");
        if (headers > 0)
            reading.Note($"Skipped {Phrase.Count(headers, "repeat")} of the header among the rows.");
    }
}
