using Budget.Cli.Input;
using Budget.V1;

namespace Budget.Cli.Calls;

/// <summary>The calls that take an account. Each uploads it in columns, and returns one whole answer.</summary>
/// <param name="rules">An account that holds the auction rules alone, or null.</param>
internal sealed class AccountCalls(Gateway gateway, AccountInput input, Account? rules, CancellationToken cancel)
{
    private const int PageBytes = 1 << 16, ManyPoints = 1_000_000;

    public AccountInput Input => input;

    /// <summary>When cancelled, returns the best plans so far, if there are any.</summary>
    public async Task<OptimizeResult> OptimizeAsync(OptimizeRequest request, Action<PlanStream> watch)
    {
        request.Account = rules;
        bool uniformOnly = request.Strategies.Count > 0
            && request.Strategies.All(strategy => strategy is Strategy.SingleBid or Strategy.TwoBid);

        // Without names the services keep nothing per landscape, but cannot name one in a warning.
        var parts = input.Columns(withNames: !uniformOnly || input.HasMatches || input.PointCount < ManyPoints);
        PlanStream? stream = null;
        OptimizeResult? Read(UploadResponse response)
        {
            var result = response.Optimize is { } next ? stream!.Take(next) : null;
            watch(stream!);
            return result;
        }

        try
        {
            return await gateway.UploadAsync<OptimizeResult>(
                parts.Prepend(new() { Optimize = request }),
                () =>
                {
                    stream = new PlanStream(request);
                    return Read;
                },
                cancel);
        }
        catch (OperationCanceledException) when (stream?.Interrupt() is { } soFar)
        {
            return soFar;
        }
    }

    public Task<InspectResponse> InspectAsync() => AskAsync(new() { Inspect = new() { Account = rules } }, response => response.Inspect);

    public Task<FrontierResponse> FrontierAsync(FrontierRequest request)
    {
        request.Account = rules;
        return AskAsync(new() { Frontier = request }, response => response.Frontier);
    }

    public Task<SimulateResponse> SimulateAsync(SimulateRequest request)
    {
        request.Account = rules;
        return AskAsync(new() { Simulate = request }, response => response.Simulate);
    }

    public Task<LandscapesResponse> LandscapesAsync(LandscapesRequest request)
    {
        request.Account = rules;
        return gateway.UploadAsync<LandscapesResponse>(
            input.Columns().Prepend(new() { Landscapes = request }),
            () =>
            {
                var whole = new LandscapesResponse();
                return response => response.Landscapes is { } next ? Append(whole, next) : null;
            },
            cancel);
    }

    public Task<EvaluateResult> EvaluateAsync(EvaluateRequest request, IReadOnlyList<BidVector> mix)
    {
        request.Account = rules;
        request.Mix.Add(
            mix.Select(vector => new BidVector { Probability = vector.Probability, DefaultBidMicros = vector.DefaultBidMicros }));
        return gateway.UploadAsync<EvaluateResult>(
            input.Columns().Prepend(new() { Evaluate = request }).Concat(mix.SelectMany(Pages)),
            () =>
            {
                var pages = new BidPages();
                return response =>
                {
                    pages.Fold(response.Evaluate ?? new());
                    return response.Evaluate?.Result;
                };
            },
            cancel);
    }

    private static LandscapesResponse? Append(LandscapesResponse whole, LandscapesResponse next)
    {
        bool continues = whole.Landscapes is [.., var open] && next.Landscapes is [var first, ..]
            && (open.Keyword, open.Query) == (first.Keyword, first.Query);
        if (continues)
        {
            whole.Landscapes[^1].Points.Add(next.Landscapes[0].Points);
        }

        whole.Landscapes.Add(next.Landscapes.Skip(continues ? 1 : 0));
        whole.Warnings.Add(next.Warnings);
        whole.Last = next.Last;
        return whole.Last ? whole : null;
    }

    private static IEnumerable<UploadRequest> Pages(BidVector vector, int index)
    {
        for (int next = 0; next < vector.Bids.Count;)
        {
            var page = new BidPage { VectorIndex = index };
            for (int bytes = 0; bytes < PageBytes && next < vector.Bids.Count; next++)
            {
                page.Bids.Add(vector.Bids[next]);
                bytes += vector.Bids[next].CalculateSize();
            }

            yield return new() { BidPage = page };
        }
    }

    private Task<T> AskAsync<T>(UploadRequest request, Func<UploadResponse, T?> answer)
        where T : class => gateway.UploadAsync(input.Columns().Prepend(request), () => answer, cancel);
}
