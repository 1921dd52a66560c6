using nietras.SeparatedValues;

namespace Equitally.Tables;

/// <summary>Reads a user's table into a <see cref="Dataset"/>.</summary>
public static class Table
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="query">The columns and rows to take.</param>
    /// <param name="fraction">Told how much of the file has been read, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InputException">The file cannot be read, or does not fit the query.</exception>
    public static TableResult Read(string path, TableQuery query, IProgress<double>? fraction = null, CancellationToken cancellationToken = default)
    {
        using var file = InputFile.Open(path, "table");
        return ReadStream(file, path, query, fraction, cancellationToken);
    }

    /// <summary>Reads a stream, which need not seek, and leaves it open.</summary>
    /// <param name="stream">The table's bytes.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="query">The columns and rows to take.</param>
    /// <param name="fraction">Told how much has been read, from 0 to 1, where the length is known.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InputException">The table cannot be read, or does not fit the query.</exception>
    public static TableResult ReadStream(Stream stream, string name, TableQuery query, IProgress<double>? fraction = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        using var reader = Sep.Reader(options => options with { Unescape = true }).From(new StreamReader(stream, leaveOpen: true));
        int Find(string column) => reader.Header.TryIndexOf(column, out var index) ? index : throw new InputException($"'{name}' has no column '{column}'.");
        var prediction = query.Prediction is null ? null : Rule.Parse(query.Prediction);
        var label = query.Label is null ? null : Rule.Parse(query.Label);
        var filters = query.Where.Select(Rule.Parse).ToList();
        var builder = new DatasetBuilder(query.Groups, label is not null, prediction is not null, query.Id is not null);
        var leftOut = new long[filters.Count + 1];
        var other = query.Reference ?? (query.Protected is null ? null : "not " + query.Protected);
        foreach (var row in reader)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var cells = row[..].ToStrings().ToArray();
            var failed = filters.FindIndex(rule => !rule.Test(cells[Find(rule.Column)]));
            var values = query.Groups.Select(column => cells[Find(column)]).ToArray();
            if (query.Protected is not null && values[0] != query.Protected && values[0] != other)
                (failed, values[0]) = (failed < 0 && query.Reference is not null ? filters.Count : failed, other!);
            if (failed >= 0)
                leftOut[failed]++;
            else
                builder.Add(Group.Of(values), label?.Test(cells[Find(label.Column)]) ?? false, prediction?.Test(cells[Find(prediction.Column)]) ?? false, query.Id is null ? null : cells[Find(query.Id)]);
        }
        fraction?.Report(1);
        AppliedRule?[] rules =
        [
            prediction is null ? null : new(RuleKind.Prediction, prediction.ToString()),
            label is null ? null : new(RuleKind.Label, label.ToString()),
            .. filters.Select((rule, index) => new AppliedRule(RuleKind.Where, rule.ToString(), leftOut[index])),
            query.Protected is null ? null : new(RuleKind.Protected, query.Protected),
            query.Reference is null ? null : new(RuleKind.Reference, query.Reference, leftOut[^1]),
        ];
        return new(builder.Build(other is null ? null : Group.Of(other), rules.OfType<AppliedRule>()), []);
    }
}
