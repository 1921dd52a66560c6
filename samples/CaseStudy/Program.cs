using System.Globalization;
using CaseStudy;
using Equitally;

if (args is not ([_] or [_, _]) || args[0] is "-h" or "--help")
{
    Console.Error.WriteLine("Usage: dotnet run --project samples/CaseStudy -- MEPS.csv [FOLDER FOR THE AUDITS]");
    return 2;
}

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
try
{
    Study.Run(args[0], args is [_, var folder] ? folder : ".", Console.Out);
    return 0;
}
catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}
