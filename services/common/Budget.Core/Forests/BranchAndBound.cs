namespace Budget.Core;

/// <summary>
/// The best fixed plan of a forest. <see cref="Deepening"/> is quick when the two sides of the mixed optimum are close.
/// When one large move parts them, as in a long chain, splitting that move tightens the bound far sooner. The two take
/// turns with equal effort, and share their plans.
/// </summary>
internal sealed class BranchAndBound(Forest forest, Incumbent incumbent, Lift lift, Effort effort)
{
    private const int MostOpen = 1 << 20;

    private readonly PriorityQueue<Branch, (double, int)> open = new();
    private readonly long effortPerBranch = 20_000 + 4L * forest.PointCount;
    private int made;

    public void Run(PriceBracket root)
    {
        var whole = new Deepening(forest, root, incumbent, lift);
        Split(new(null, 0, 0, long.MaxValue, long.MaxValue, root.Price, double.PositiveInfinity), root, whole.MostGain);
        for (long turn = 4 * effortPerBranch; !incumbent.IsSettled && !effort.IsOver && open.Count < MostOpen; turn += turn / 2)
        {
            whole.Run(effort.Part(turn));
            var branching = effort.Part(turn);
            while (!Prove() && !branching.IsOver)
            {
                Explore(open.Dequeue(), branching);
            }
        }

        bool Prove()
        {
            double most = Math.Min(whole.MostGain, open.TryPeek(out var best, out _) ? best.MostGain : double.NegativeInfinity);
            incumbent.Prove(most);
            return incumbent.IsSettled || most < incumbent.Need;
        }
    }

    private void Explore(Branch branch, Effort branching)
    {
        var (part, toWhole) = Restrict(branch);
        long budget = Math.Min(incumbent.Cap, branch.Budget);
        var bracket = Relaxation.Within(part, budget, new(branch.Price, 0.01), effort.Clock);
        branching.Spend(100 + (long)part.PointCount * (bracket?.Lines.Count ?? 1) / 2);
        if (bracket is { IsFinal: false })
        {
            Add(branch);
        }
        else if (bracket is not null)
        {
            incumbent.Offer(bracket.Low.Through(toWhole).Through(lift));
            incumbent.Offer(bracket.High.Through(toWhole).Through(lift));
            var deepening = new Deepening(part, bracket, incumbent, bids => lift(toWhole(bids)));
            var search = effort.Part(effortPerBranch);
            deepening.Run(search);
            double most = Math.Min(Math.Min(branch.MostGain, deepening.MostGain), bracket.GainAt(budget));
            Split(branch with { Price = bracket.Price }, bracket.Through(toWhole), most);
        }
    }

    /// <summary>Parts the two vectors at the node that halves the cost between them.</summary>
    private void Split(Branch branch, PriceBracket bracket, double mostGain)
    {
        if (mostGain < incumbent.Need)
        {
            return;
        }

        branch = branch with { MostGain = mostGain };
        long[] low = bracket.Low.Bids(), high = bracket.High.Bids();
        double[] weights = [.. low.Select((bid, node) =>
            Math.Abs((double)(forest.OutcomeAt(node, high[node]) - forest.OutcomeAt(node, bid)).Cost))];
        double half = weights.Sum() / 2;
        int middle = Array.FindIndex(weights, weight => weight > 0 && (half -= weight) <= 0);
        if (middle < 0)
        {
            // Nothing gains more than the one vector, so only a cheaper plan can still be wanted.
            Add(branch with { Budget = bracket.Low.Outcome.Cost - 1 });
            return;
        }

        long level = (low[middle] + high[middle] + 1) / 2;
        Add(branch with { Parent = branch, Node = middle, Floor = 0, Cap = level - 1 });
        Add(branch with { Parent = branch, Node = middle, Floor = level, Cap = long.MaxValue });
    }

    private void Add(Branch branch) => open.Enqueue(branch, (-branch.MostGain, made--));

    private (Forest Forest, Lift Lift) Restrict(Branch leaf)
    {
        long[] floors = new long[forest.Count], caps = [.. Enumerable.Repeat(long.MaxValue, forest.Count)];
        for (var branch = leaf; branch is not null; branch = branch.Parent)
        {
            (floors[branch.Node], caps[branch.Node]) = (Math.Max(floors[branch.Node], branch.Floor), Math.Min(caps[branch.Node], branch.Cap));
        }

        for (int down = 0, up = forest.Count - 1; up >= 0; down++, up--)
        {
            floors[down] = Math.Max(floors[down], forest.ParentOf(down) is >= 0 and var above ? floors[above] : 0);
            if (forest.ParentOf(up) is >= 0 and var parent)
            {
                caps[parent] = Math.Min(caps[parent], caps[up]);
            }
        }

        return forest.Between(floors, caps);
    }

    /// <summary>The plans of the parent branch in which one node bids from a floor to a cap, and that spend at most a budget.</summary>
    private sealed record Branch(Branch? Parent, int Node, long Floor, long Cap, long Budget, double Price, double MostGain);
}
