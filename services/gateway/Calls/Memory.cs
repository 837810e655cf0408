namespace Budget.Services.Gateway;

/// <summary>The bytes that the gateway expects each part of a call to need at its peak.</summary>
internal static class Memory
{
    /// <summary>The batches in flight.</summary>
    public const long OfUpload = 8 << 20;

    /// <summary>As it was given, and once more in the groups.</summary>
    public const long OfPoint = 64;

    /// <summary>Two growing lists, and the adjacencies made from them.</summary>
    public const long OfMatch = 32;

    /// <summary>A step of the aggregate, with the copies that sorting makes.</summary>
    public const long OfStep = 240;

    public const long OfFingerprint = 40;

    /// <summary>The string, its place in each index, and its bids and figures in each plan.</summary>
    public static long OfName(string name) => 240 + 2 * name.Length;

    /// <summary>A call in one message, at its worst: every point is kept, as an object too, and has a bid of its own.</summary>
    public static long OfRequest(V1.Account? account) => (256 << 10) + (account is null ? 0
        : account.Landscapes.Sum(landscape => OfName(landscape.Keyword + landscape.Query) + OfRows(landscape.Points.Count))
            + account.Auctions.Sum(auction => OfName(auction.Query) + OfRows(auction.Slots.Count))
            + account.Matches.Sum(match => OfName(match.Keyword) + match.Queries.Sum(query => OfName(query) + OfMatch)));

    private static long OfRows(int count) => count * (2 * OfPoint + OfStep);
}
