using Equitally.Conformance.Tests.Cases;
using Xunit.Runner.InProc.SystemConsole;

if (args is not ["add-cases", var folder])
    return await ConsoleRunner.Run(args);

Console.WriteLine($"Added {Manifest.AddMissing(folder, Catalogue.All())} cases to {folder}.");
return 0;
