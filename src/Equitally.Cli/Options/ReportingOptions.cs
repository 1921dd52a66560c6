using System.CommandLine;

namespace Equitally.Cli;

/// <summary>What to do with a verified audit: --json, --report, --require and the layout.</summary>
internal sealed class ReportingOptions
{
    private readonly Option<string[]> report = new("--report") { Description = "Also write a report: .html, .md or .csv. Repeatable.", HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Print the figures as JSON." };

    public void AddTo(Command command)
    {
        command.Add(report);
        command.Add(json);
    }

    /// <summary>Validates the gates and the reports' paths. Call it before the long work.</summary>
    public Reporting Read(ParseResult parsed, FilePlan files) =>
        new(parsed.GetValue(json), [.. parsed.GetValue(report)!.Select(path => files.Writes(path, report.Name))]);
}
