using System.Globalization;
using Equitally.Board.Bench;

// The figures of docs/performance.md, "The board". With EQUITALLY_TEST_POSTGRES set, PostgreSQL is measured too.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [UploadMemory.ServeArgument, var data])
{
    await UploadMemory.ServeAsync(data);
    return;
}

var folder = Directory.CreateTempSubdirectory("equitally-bench-").FullName;
try
{
    using var owner = new Owner(folder);
    if (args is [] or ["growth"])
    {
        await Growth.MeasureAsync(owner, Path.Combine(folder, "sqlite"), null);
        if (Environment.GetEnvironmentVariable("EQUITALLY_TEST_POSTGRES") is { Length: > 0 } postgres)
            await Growth.MeasureAsync(owner, Path.Combine(folder, "postgres"), postgres);
    }
    else if (args is not ["memory"])
    {
        Console.Error.WriteLine("Give 'growth', 'memory' or nothing.");
        Environment.ExitCode = 2;
    }
    if (args is [] or ["memory"])
        await UploadMemory.MeasureAsync(owner, Path.Combine(folder, "memory"));
}
finally
{
    Directory.Delete(folder, recursive: true);
}
