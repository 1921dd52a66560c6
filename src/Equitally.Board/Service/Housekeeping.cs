using Microsoft.Extensions.Hosting;

namespace Equitally.Board;

/// <summary>Each minute, removes what a killed replica left in the shared folder, and forgets old challenges.</summary>
internal sealed class Housekeeping(BoardStore store, Telemetry telemetry) : BackgroundService
{
    public static async Task TrySweepAsync(BoardStore store, Telemetry telemetry, CancellationToken cancellationToken)
    {
        try
        {
            await store.SweepAsync(cancellationToken);
            await new Challenges(store).ForgetExpiredAsync(cancellationToken);
        }
        catch (Exception error) when (error is InputException || BoardStore.IsStorageFault(error))
        {
            telemetry.SweepFailed(error);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
            await TrySweepAsync(store, telemetry, stoppingToken);
    }
}
