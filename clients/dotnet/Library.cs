// Optimises a small account in this process, with the Budget.Core package.
using Budget.Core;

var account = new AccountBuilder()
    .AddKeyword("shoes", new(BidMicros: 1_000_000, CostMicros: 1_000_000, Clicks: 1), new(2_000_000, 4_000_000, 2))
    .AddKeyword("boots", new LandscapePoint(1_500_000, 3_000_000, 2))
    .Build();
var plan = Optimizer.Optimize(account, new() { BudgetMicros = 5_000_000, Strategies = [Strategy.Fixed] }).Plans[0];

Console.WriteLine($"{plan.Figures.Clicks:F2} clicks, and no fixed bids win more than {plan.UpperBound:F2}");
foreach (var (keyword, bidMicros) in plan.Mix[0].BidsMicros.OrderBy(bid => bid.Key))
{
    Console.WriteLine($"bid {bidMicros / 1e6:F2} on {keyword}");
}
