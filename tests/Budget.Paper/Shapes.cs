using Budget.Synthetic;

namespace Budget.Paper;

/// <summary>A seeded synthetic account of each shape.</summary>
internal static class Shapes
{
    /// <summary>A rare draw: at 100,000 queries, one of them holds 69% of the full cost.</summary>
    public const string Lopsided = "one heavy query";

    public static string[] Names { get; } = ["independent", "tree", "chain", "overlap"];

    /// <param name="size">The number of landscapes.</param>
    public static SyntheticAccount Of(string shape, int size) => shape switch
    {
        "independent" => Accounts.Independent(size, seed: 1),
        "tree" => Accounts.Tree(size / 10, size, seed: 2),
        "chain" => Accounts.Chain(20, size, seed: 5),
        Lopsided => Accounts.Chain(50, size, seed: 3),
        _ => Accounts.Overlap(size / 10, size, seed: 4),
    };
}
