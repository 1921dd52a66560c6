using System.Text.Json;

namespace Equitally.Cli.Tests;

/// <summary>What a user sees of a finished command.</summary>
internal sealed record Outcome(int Code, string Output, string Errors)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public Outcome Exited(int code)
    {
        Assert.True(Code == code, $"Expected exit code {code}, got {Code}.\n{Errors}\n{Output}");
        return this;
    }

    public Outcome Succeeded() => Exited(0);

    /// <summary>It printed no result, and ended with one error that holds these words and no stack trace.</summary>
    public void Failed(int code, params string[] words)
    {
        Exited(code);
        Assert.Empty(Output);
        var lines = Errors.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
        var error = Assert.Single(lines, line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.Equal(lines[^1], error);
        Assert.All(words, word => Assert.Contains(word, error, StringComparison.Ordinal));
    }
}
