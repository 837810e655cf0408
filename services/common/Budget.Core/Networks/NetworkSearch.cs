namespace Budget.Core;

/// <summary>
/// Plans and bounds for an account with large general components. Each round tightens the dual bound at the price of the
/// best mix, draws new plans from its beliefs, and works on the fixed plan. It ends at the gap, or when nothing moves.
/// </summary>
internal sealed class NetworkSearch
{
    private const int FirstSweeps = 8;
    private const int MostSweeps = 32;

    // A part of the search has stalled when this many rounds have each closed less than this share of its gap.
    private const int Patience = 4;
    private const double LeastProgress = 0.005;

    private readonly Decomposition parts;
    private readonly Network network;
    private readonly Scoreboard board;
    private readonly Clock clock;
    private readonly Responses responses;
    private readonly PriceProof proof;
    private readonly Polish polish;
    private readonly TabuSearch tabu;
    private PriceBracket bracket;

    // The best fixed plan that this search has offered, as its own vector.
    private Func<long[]> best;

    public NetworkSearch(Decomposition parts, Network network, Scoreboard board, IReadOnlyList<UniformBid> seeds, Clock clock)
    {
        (this.parts, this.network, this.board, this.clock) = (parts, network, board, clock);
        responses = new(network);
        (proof, polish, tabu) = (new(parts.Forest, network, responses, clock), new(parts.Forest, network, responses, clock), new(network, responses, clock));
        var step = seeds.Count > 1 ? seeds[^1].Outcome - seeds[^2].Outcome : default;
        responses.Load(network.LevelsOf(_ => seeds.Count > 1 ? seeds[^2].Bid : 0), clock);
        bracket = Rebracket(new(step.Gain > 0 ? step.Gain / step.Cost : 0, 0.1));
        best = bracket.Low.Bids;
    }

    public void Run()
    {
        (int mixedIdle, int fixedIdle) = (0, 0);
        for (int round = 0; !IsDone && (mixedIdle < Patience || fixedIdle < 2 * Patience); round++)
        {
            double mixedGap = board.GapOf(Strategy.Mixed);
            if (mixedIdle < Patience)
            {
                ImproveMixed(round, Math.Min(MostSweeps, FirstSweeps << Math.Min(round, 8)), mixedIdle);
                mixedIdle = board.GapOf(Strategy.Mixed) < mixedGap * (1 - LeastProgress) ? 0 : mixedIdle + 1;
            }

            // Even for a mixed plan alone: where prices guide poorly, the search for a fixed one finds better vectors.
            if (!IsDone && (board.Wants(Strategy.Fixed) || mixedIdle >= Patience))
            {
                double fixedGap = board.GapOf(Strategy.Fixed);
                ImproveFixed(round, walk: mixedIdle >= Patience);
                fixedIdle = mixedIdle < Patience || board.GapOf(Strategy.Fixed) < fixedGap * (1 - LeastProgress) ? 0 : fixedIdle + 1;
            }
        }
    }

    private bool IsDone => board.IsSettled || clock.HasExpired;

    private void ImproveMixed(int round, int sweeps, int idle)
    {
        // The plans' price need not be the bound's best, so a bound that has stopped falling tries to either side of it.
        double price = bracket.Price * (idle == 0 ? 1 : Math.Pow(1 + Math.Min(1, 4 * board.GapOf(Strategy.Mixed)), round % 2 == 0 ? 1 : -1));
        if (proof.Sweep(price, sweeps, board.WouldSettle).Line is { } line)
        {
            board.Prove(line);
        }

        if (!IsDone)
        {
            responses.Load(bracket.Low.Bids().AsSpan(parts.Forest.Count), clock);
            proof.Decode(price);
            bracket = Rebracket(new(price, 0.01));
        }
    }

    private void ImproveFixed(int round, bool walk)
    {
        Polish(round % 2 == 0 ? bracket.Low : bracket.High);
        if (walk && !IsDone)
        {
            long[] vector = best(), forestBids = vector[..parts.Forest.Count];
            responses.Load(vector.AsSpan(forestBids.Length), clock);
            var rest = forestBids.Select((bid, node) => parts.Forest.OutcomeAt(node, bid)).Aggregate(parts.Forest.Base, (a, b) => a + b);
            long work = Math.Min(100_000_000, 100L * network.KeywordCount * network.LevelBids.Length);
            Track(incumbent => tabu.Run(rest, incumbent, levels => [.. forestBids, .. levels], work));
        }

        Polish(new(default, best));
    }

    private void Polish(Candidate start)
    {
        if (!IsDone)
        {
            Track(incumbent => polish.Run(start.Bids(), incumbent, board.Gap, vector => vector));
        }
    }

    /// <summary>Runs a search that speaks in this one's vectors, and passes what it finds on to the scoreboard.</summary>
    private void Track(Action<Incumbent> search)
    {
        Incumbent? own = null;
        own = new(board.Goal, board.Fixed.Best, () =>
        {
            best = own!.Best.Bids;
            board.Offer(own.Best.Through(parts.Lift));
        });
        own.Limit(board.Fixed.UpperBound, board.Fixed.LeastSpend);
        search(own);
    }

    private PriceBracket Rebracket(PriceHint hint)
    {
        var found = PriceSearch.Run(new NetworkOracle(parts.Forest, network, responses, clock), board.Goal, hint, clock);
        best = board.Fixed.Wants(found.High.Outcome) ? found.High.Bids : board.Fixed.Wants(found.Low.Outcome) ? found.Low.Bids : best;
        board.Offer(found.Low.Through(parts.Lift), found.High.Through(parts.Lift));
        return found;
    }
}
