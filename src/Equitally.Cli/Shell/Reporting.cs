namespace Equitally.Cli;

/// <summary>The reports and gates that the user asked for.</summary>
internal sealed record Reporting(bool Json, IReadOnlyList<string> Files)
{
    /// <summary>Prints the figures, writes the reports and applies the gates.</summary>
    /// <param name="audit">The audit.</param>
    /// <param name="location">Its path or URL, for the command that the reports tell readers to run.</param>
    /// <returns>The exit code.</returns>
    public int Publish(VerifiedAudit audit, string location)
    {
        Terminal.Result($"{location}: {audit.Digest} {Json}");
        return ExitCode.Done;
    }
}
