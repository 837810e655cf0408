namespace Budget.Core;

/// <summary>What a per-keyword search is asked for.</summary>
/// <param name="Strategies">Those that are not fixed or mixed are ignored.</param>
/// <param name="Seeds">From <see cref="UniformSolver.Seeds"/>.</param>
internal sealed record SearchOptions(
    Goal Goal, IReadOnlyList<Strategy> Strategies, double Gap, TimeSpan TimeLimit, IReadOnlyList<UniformBid> Seeds);

/// <summary>A better plan or a tighter bound, reported on the search's own thread.</summary>
/// <param name="PlanNumber">Rises when the plan itself changes, and not when only its bound does.</param>
/// <param name="Solution">Writes out the plan, in time linear in the account. Any thread may call it, at any later time.</param>
internal sealed record Improvement(Strategy Strategy, double Best, double UpperBound, int PlanNumber, Func<Solution> Solution);

/// <summary>A way to find per-keyword bids.</summary>
internal enum Method
{
    Knapsack = 1,
    Forest = 2,
    Enumeration = 3,
    LocalSearch = 4,
}

/// <summary>The part of an account that one method solved.</summary>
internal sealed record MethodShare(Method Method, int ComponentCount, int KeywordCount, double CostShare);

/// <summary>The end of a search: a plan for each strategy asked for, however it ended.</summary>
internal sealed record SearchResult(IReadOnlyList<Solution> Solutions, Ceiling Ceiling, IReadOnlyList<MethodShare> Methods);

/// <summary>What the best mixed plan found gains at one budget.</summary>
internal readonly record struct FrontierPoint(long Budget, double Gain, double UpperBound, double? MarginalCost);

/// <summary>A point for each budget asked for, and how far the least finished of them got.</summary>
internal sealed record FrontierResult(IReadOnlyList<FrontierPoint> Points, Termination Termination);
