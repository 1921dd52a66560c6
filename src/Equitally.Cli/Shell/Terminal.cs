using System.Text;

namespace Equitally.Cli;

/// <summary>Lines for the user. Results go to standard output and all else to standard error. No text can act as an escape code.</summary>
internal static class Terminal
{
    public static void UseUtf8() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void Result(string line = "") => Console.Out.WriteLine(Safe(line));

    public static void Note(string line) => Console.Error.WriteLine(Safe(line));

    public static void Warning(string line) => Note($"warning: {line}");

    public static void Error(string line) => Note($"error: {line}");

    private static string Safe(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '\ufffd' : letter));
}
