namespace Budget.Core;

/// <summary>A family of plans.</summary>
public enum Strategy
{
    /// <summary>One bid on every keyword for part of the time, and no bid for the rest.</summary>
    SingleBid = 1,

    /// <summary>Two bids on every keyword, each for a share of the time.</summary>
    TwoBid = 2,

    /// <summary>One bid per keyword.</summary>
    Fixed = 3,

    /// <summary>Two vectors of bids per keyword, each for a share of the time. No plan does better.</summary>
    Mixed = 4,
}
