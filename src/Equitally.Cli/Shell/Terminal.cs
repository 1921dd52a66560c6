using System.Text;
using System.Text.Json;

namespace Equitally.Cli;

/// <summary>Lines for the user. Results go to standard output and all else to standard error. No text can act as an escape code.</summary>
internal static class Terminal
{
    public static void UseUtf8() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void Result(string line = "") => Console.Out.WriteLine(Safe(line));

    /// <summary>Prints names and values in two columns. A field with no value is left out.</summary>
    public static void Fields(params (string Name, string? Value)[] fields)
    {
        var width = fields.Max(field => field.Name.Length) + 2;
        foreach (var (name, value) in fields.Where(field => !string.IsNullOrEmpty(field.Value)))
            Result(name.PadRight(width) + value);
    }

    /// <summary>Prints one JSON value. The writer escapes all but printable ASCII.</summary>
    public static void Json(Action<Utf8JsonWriter> write)
    {
        using var output = Console.OpenStandardOutput();
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true }))
            write(json);
        output.Write("\n"u8);
    }

    public static void Note(string line) => Console.Error.WriteLine(Safe(line));

    public static void Warning(string line) => Note($"warning: {line}");

    public static void Error(string line) => Note($"error: {line}");

    private static string Safe(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '\ufffd' : letter));
}
