namespace Equitally.Cli;

/// <summary>Warns whoever is about to publish counts that some groups are small enough to expose their members.</summary>
internal static class SmallGroups
{
    public static void Warn(VerifiedAudit audit, string remedy)
    {
        var layout = audit.Statement.Layout;
        Warn(layout, [.. Enumerable.Range(0, layout.Groups.Count).Select(group => audit.Count(group, null, false) + audit.Count(group, null, true))], remedy);
    }

    public static void Warn(Layout layout, IReadOnlyList<int> sizes, string remedy)
    {
        var small = layout.Groups.Zip(sizes)
            .Where(pair => pair.Second > 0 && pair.Second < Limits.SmallGroup)
            .Select(pair => $"'{pair.First.Name}' ({pair.Second})")
            .ToList();
        if (small.Count > 0)
        {
            Terminal.Warning(
                $"An audit's counts are public, and can expose the people in a group of fewer than {Limits.SmallGroup}: {string.Join(", ", small)}. " +
                $"Before you share it, {remedy} with --pool-below {Limits.SmallGroup}.");
        }
    }
}
