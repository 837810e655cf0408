namespace Budget.Core;

/// <summary>The per-keyword strategies. Cancelling either search ends it with the best so far, marked as interrupted.</summary>
internal static class PerKeywordSolver
{
    public static SearchResult Solve(Groups groups, SearchOptions options, Action<Improvement>? report, CancellationToken stop) =>
        throw new NotSupportedException();

    /// <param name="budgets">In rising order.</param>
    public static FrontierResult Frontier(Groups groups, IReadOnlyList<long> budgets, double gap, TimeSpan timeLimit, CancellationToken stop) =>
        throw new NotSupportedException();
}
