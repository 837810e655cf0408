using Budget.Core;
using Budget.Hosting;

namespace Budget.Services.Gateway;

internal static class InspectCall
{
    public static async Task<V1.InspectResponse> RunAsync(Call call, V1.InspectRequest request)
    {
        var received = await AccountReader.ReadAsync(
            call, new(request.Account, default, Objective.Clicks, ByKeyword: true) { MayLackLandscapes = true });
        var (account, instance) = (received.Account!, received.Instance);
        long[] queryCosts = await Workers.RunAsync(received.Size, instance.QueryCosts);
        var found = await call.Inner.Landscape.InspectAsync(instance, queryCosts, call.Cancellation);
        var response = await Workers.RunAsync(received.Size, () => new V1.InspectResponse
        {
            KeywordCount = instance.KeywordCount,
            QueryCount = instance.Matches.Count,
            MatchCount = instance.Matches.ItemCount,
            ComponentCount = found.Kinds.Sum(kind => kind.Figures.ComponentCount),
            PointCount = instance.PointCount,
            Kinds = { found.Kinds.Select(Named) },
            Largest = { found.Largest.Select(Named) },
            UnmatchedQueries = Notes.Sample(account.UnmatchedQueries()),
            IdleKeywords = Notes.Sample(account.IdleKeywords()),
            Warnings = { Notes.Warnings(received) },
        });
        if (instance.QueryOf.Length > 0)
        {
            response.SharedCostShare = (double)found.SharedCostMicros / Math.Max(1, found.Kinds.Sum(kind => kind.Figures.CostMicros));
            response.Guarantee = Notes.Guarantee(received, goal: null);
        }

        return response;

        V1.Components Named(Inner.Components components) =>
            new(components.Figures) { ExampleKeyword = account.Keywords[components.ExampleKeyword] };
    }
}
