using Budget.Trials;

namespace Budget.Benchmarks;

internal static class Deployed
{
    /// <summary>The four services as processes, with the one runtime setting that docs/operations.md advises.</summary>
    public static Suite Start() => Suite.StartAsync(settings: "DOTNET_GCgen0size=3000000").Result;
}
