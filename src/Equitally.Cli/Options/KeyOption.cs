using System.CommandLine;

namespace Equitally.Cli;

/// <summary>--key: the key to sign with, or else the user's own.</summary>
internal sealed class KeyOption : Option<string>
{
    public KeyOption()
        : base("--key")
    {
        Description = "The private key to sign with. By default, your own, which is made on first use.";
        HelpName = "KEY.pem";
    }

    public SigningKey Load(ParseResult parsed, FilePlan files)
    {
        if (parsed.GetValue(this) is { } path)
            return SigningKey.Load(files.Reads(path, Name));
        files.Reads(KeyFiles.PublicPathOf(UserFolder.PathOf("key.pem")), "your public key");
        return KeyFiles.OfUser();
    }
}
