namespace Budget.Core;

/// <summary>A forest and a network at one price: a proven line above every plan, and a good vector of the network.</summary>
internal sealed class PriceProof(Forest forest, Network network, Responses responses, Clock clock)
{
    private readonly IPriceOracle exact = forest.Oracle();
    private readonly DualBound dual = new(network);

    /// <summary>Sweeps at <paramref name="price"/>, and returns the line and the forest's best outcome there.</summary>
    /// <param name="isEnough">Whether a line is low enough to stop early.</param>
    public (PriceLine? Line, Outcome Forest) Sweep(double price, int sweeps, Func<PriceLine, bool> isEnough)
    {
        var (outcome, least) = (exact.Probe(price), double.PositiveInfinity);
        PriceLine? line = null;
        dual.Aim(price, responses);
        for (int sweep = 0; sweep < sweeps && !clock.HasExpired && !(line is { } known && isEnough(known)); sweep++)
        {
            if (dual.Sweep(clock) is var profit && profit < least)
            {
                (least, line) = (profit, new(price, outcome + new Outcome(0, profit)));
            }
        }

        return (line, outcome);
    }

    /// <summary>Improves the responses by the vector that the last sweep points to.</summary>
    public void Decode(double price) => Explore(price, () => responses.Load(dual.Levels, clock));

    /// <summary>Improves the responses by a detour to another price, which moves many keywords together.</summary>
    public void Shake(double price, double otherPrice) => Explore(price, () => responses.Descend(otherPrice, clock));

    private void Explore(double price, Action leave)
    {
        responses.Descend(price, clock);
        long[] known = responses.Levels();
        leave();
        responses.Descend(price, clock);
        if (!clock.HasExpired)
        {
            responses.Load(Fusion.Of(network, known, responses.Levels(), price), clock);
            responses.Descend(price, clock);
        }
    }
}
