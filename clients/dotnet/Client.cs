// Optimises a small account on a gateway, with the Budget.Contracts package. Its one argument is the budget in micros.
using System.Globalization;
using Budget.V1;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;

static Point Point(long bidMicros, long costMicros, double clicks) =>
    new() { BidMicros = bidMicros, CostMicros = costMicros, Clicks = clicks };

var request = new OptimizeRequest
{
    BudgetMicros = args is [var given] ? long.Parse(given, CultureInfo.InvariantCulture) : 5_000_000,
    Strategies = { Strategy.Fixed },
    Account = new()
    {
        Landscapes =
        {
            new Landscape { Keyword = "shoes", Points = { Point(1_000_000, 1_000_000, 1), Point(2_000_000, 4_000_000, 2) } },
            new Landscape { Keyword = "boots", Points = { Point(1_500_000, 3_000_000, 2) } },
        },
    },
};
Metadata headers = Environment.GetEnvironmentVariable("BUDGET_API_KEY") is { Length: > 0 } key ? new() { { "x-api-key", key } } : [];
using var channel = GrpcChannel.ForAddress($"http://{Environment.GetEnvironmentVariable("BUDGET_ADDRESS") ?? "127.0.0.1:5050"}");
using var call = new BudgetService.BudgetServiceClient(channel).Optimize(request, headers, DateTime.UtcNow.AddSeconds(30));
try
{
    var pages = new BidPages();
    OptimizeResult? result = null;
    await foreach (var response in call.ResponseStream.ReadAllAsync())
    {
        pages.Fold(response);
        result = response.Result;
    }

    var plan = result?.Plans[0] ?? throw new InvalidDataException("The stream ended without a result.");
    Console.WriteLine($"{plan.Clicks:F2} clicks, and no fixed bids win more than {plan.UpperBound:F2}");
    foreach (var bid in plan.Mix[0].Bids.OrderBy(bid => bid.Keyword))
    {
        Console.WriteLine($"bid {bid.BidMicros / 1e6:F2} on {bid.Keyword}");
    }

    return 0;
}
catch (RpcException error)
{
    Console.Error.WriteLine($"failed: {error.Status.Detail}");
    if (error.GetRpcStatus()?.GetDetail<ErrorInfo>() is { } info)
    {
        Console.Error.WriteLine($"reason: {info.Reason}");
    }

    return 1;
}
