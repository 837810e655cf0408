using Budget.Synthetic;
using Budget.Trials;
using Budget.V1;
using Grpc.Core;

namespace Budget.Benchmarks;

/// <summary>Keywords of ten points with bids in cents, as messages of about 64 KB that are ready to send.</summary>
internal sealed class LargeUpload(int points)
{
    private const int KeywordsPerChunk = 250;

    public SyntheticAccount Account { get; } = Synthetic.Accounts.Independent(points / 10);

    public long Budget => field > 0 ? field : field = Account.FullCost / 5;

    /// <summary>With no strategies, all four.</summary>
    public UploadRequest[] Parts(bool named, params Strategy[] strategies)
    {
        var (starts, bids, costs, clicks, _) = Account.Landscapes;
        var chunks = Enumerable.Range(0, Account.KeywordCount).Chunk(KeywordsPerChunk).Select(keywords =>
        {
            var rows = starts[keywords[0]]..starts[keywords[^1] + 1];
            return new LandscapeColumns
            {
                Names = { named ? keywords.Select(SyntheticAccount.KeywordName) : [] },
                PointCounts = { keywords.Select(keyword => (uint)(starts[keyword + 1] - starts[keyword])) },
                BidMicros = { bids[rows] },
                CostMicros = { costs[rows] },
                Clicks = { clicks[rows] },
            };
        });
        var request = new OptimizeRequest { BudgetMicros = Budget, Strategies = { strategies }, Stopping = Calls.Within(60, gap: 1e-4) };
        return [new() { Optimize = request }, .. chunks.Select(columns => new UploadRequest { LandscapeColumns = columns })];
    }

    /// <summary>Reads every response, and keeps only the result.</summary>
    public static OptimizeResult? Send(BudgetService.BudgetServiceClient client, UploadRequest[] parts) => Task.Run(async () =>
    {
        using var call = client.Upload(Calls.Bounded);
        await call.RequestStream.SendAsync(parts);
        return (await call.ResponseStream.ReadAllAsync().LastOrDefaultAsync())?.Optimize.Result;
    }).Result;
}
