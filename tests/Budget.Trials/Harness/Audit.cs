using Budget.V1;

namespace Budget.Trials;

/// <summary>Checks answers from the request's own messages, with none of the product's code.</summary>
internal static class Audit
{
    public static void Require(bool holds, string claim)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"It does not hold that {claim}.");
        }
    }

    /// <summary>Each plan's bids spend and win what it says, within the budget and under its bounds.</summary>
    public static void Check(OptimizeRequest request, IEnumerable<Plan> plans, double outerBound)
    {
        var keywordsOf = request.Account.Matches.SelectMany(match => match.Queries, (match, query) => (match.Keyword, query))
            .ToLookup(pair => pair.query, pair => pair.Keyword);
        foreach (var plan in plans)
        {
            (double spend, double gain) = (0, 0);
            foreach (var vector in plan.Mix)
            {
                var bids = vector.Bids.ToDictionary(bid => bid.Keyword, bid => bid.BidMicros);
                foreach (var landscape in request.Account.Landscapes)
                {
                    var keywords = keywordsOf.Count > 0 ? keywordsOf[landscape.Query] : [landscape.Keyword + landscape.Query];
                    long bid = keywords.Select(keyword => bids.GetValueOrDefault(keyword, vector.DefaultBidMicros)).DefaultIfEmpty().Max();
                    var won = landscape.Points.Where(point => bid > 0 && point.BidMicros <= bid).MaxBy(point => point.BidMicros) ?? new();
                    spend += vector.Probability * won.CostMicros;
                    gain += vector.Probability * (request.Objective == Objective.Value ? won.Value : won.Clicks);
                }
            }

            double claimed = request.Objective == Objective.Value ? plan.Value : plan.Clicks;
            Require(Math.Abs(spend - plan.SpendMicros) <= 1 + 1e-11 * spend, $"the {plan.Strategy} plan's bids spend what it says");
            Require(Math.Abs(gain - claimed) <= 1e-9 * gain, $"the {plan.Strategy} plan's bids win what it says");
            Require(!request.HasBudgetMicros || plan.SpendMicros <= request.BudgetMicros, $"the {plan.Strategy} plan is within the budget");
            Require(claimed <= Math.Min(plan.UpperBound, outerBound), $"the {plan.Strategy} plan is under its bounds");
        }
    }

    public static void Check(OptimizeRequest request, OptimizeResult result)
    {
        Require(
            result.Plans.Count > 0 && result.Plans.All(plan => plan.Termination != Termination.Unspecified), "there are plans, all final");
        Check(request, result.Plans, result.UpperBound);
    }
}
