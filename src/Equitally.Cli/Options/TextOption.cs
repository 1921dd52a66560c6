using System.CommandLine;

namespace Equitally.Cli;

/// <summary>An option with one value, kept as typed.</summary>
internal sealed class TextOption : Option<string>
{
    public TextOption(string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
    }

    public TextOption Default(string value)
    {
        DefaultValueFactory = _ => value;
        return this;
    }
}
