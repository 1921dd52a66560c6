using System.CommandLine;

namespace Equitally.Cli;

/// <summary>--signer and --custodian: the keys that a reader demands of an audit.</summary>
internal sealed class DemandOptions
{
    private readonly Option<string> signer = new("--signer") { Description = "Refuse the audit unless this key signed it.", HelpName = "KEY.pub" };
    private readonly Option<string> custodian = new("--custodian") { Description = "Refuse the audit unless this key, and not the model's owner, vouches for the groups and labels.", HelpName = "KEY.pub" };

    public void AddTo(Command command)
    {
        command.Add(signer);
        command.Add(custodian);
    }

    public VerifyOptions Read(ParseResult parsed, FilePlan files) => new() { Signer = Load(signer, parsed, files), Custodian = Load(custodian, parsed, files) };

    private static PublicKey? Load(Option<string> option, ParseResult parsed, FilePlan files) =>
        parsed.GetValue(option) is { } path ? PublicKey.Load(files.Reads(path, option.Name)) : null;
}
