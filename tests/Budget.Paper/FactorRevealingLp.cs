using Google.OrTools.LinearSolver;

namespace Budget.Paper;

/// <summary>
/// The linear programs of section 4.3.1, for one click, a budget of one, and r in even steps. The primal seeks the
/// cheapest click-price curve on which every two-bid strategy that wins α spends the whole budget.
/// </summary>
/// <param name="Alpha">The share at which that curve itself costs the whole budget.</param>
/// <param name="Curve">The primal's solution: h at r = 0, 1/steps, …, 1.</param>
/// <param name="Density">From the dual's solution: how the advertiser mixes over r.</param>
internal sealed record FactorRevealingLp(double Alpha, double PrimalObjective, double DualObjective, double[] Curve, double[] Density)
{
    public static FactorRevealingLp Solve(int steps)
    {
        // The curve's cost falls smoothly as α rises, so secants need far fewer programs than the paper's bisection.
        var (earlier, earlierCost) = (0.6, Primal(steps, 0.6).Cost);
        double alpha = 0.66;
        var primal = Primal(steps, alpha);
        while (Math.Abs(primal.Cost - 1) > 1e-7)
        {
            (earlier, earlierCost, alpha) =
                (alpha, primal.Cost, alpha + (1 - primal.Cost) * (alpha - earlier) / (primal.Cost - earlierCost));
            primal = Primal(steps, alpha);
        }

        var dual = Dual(steps, alpha);
        return new(alpha, primal.Cost, dual.Weight, primal.Curve, dual.Density);
    }

    private static (double Cost, double[] Curve) Primal(int steps, double alpha)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var h = solver.MakeNumVarArray(steps + 1, 0, double.PositiveInfinity);
        Array.ForEach(h, price => solver.Objective().SetCoefficient(price, 1.0 / steps));
        foreach (var strategy in Strategies(steps, alpha))
        {
            var spend = solver.MakeConstraint(1, double.PositiveInfinity);
            Array.ForEach(strategy, bid => spend.SetCoefficient(h[bid.Step], bid.Probability * bid.Step / steps));
        }

        return (Optimum(solver), Array.ConvertAll(h, price => price.SolutionValue()));
    }

    private static (double Weight, double[] Density) Dual(int steps, double alpha)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Constraint[] bought = [.. Enumerable.Range(0, steps + 1).Select(_ => solver.MakeConstraint(0, 1.0 / steps))];
        var weights = Strategies(steps, alpha).Select(strategy => (strategy, solver.MakeNumVar(0, double.PositiveInfinity, ""))).ToArray();
        foreach (var (strategy, w) in weights)
        {
            solver.Objective().SetCoefficient(w, 1);
            Array.ForEach(strategy, bid => bought[bid.Step].SetCoefficient(w, bid.Probability * bid.Step / steps));
        }

        solver.Objective().SetMaximization();
        double weight = Optimum(solver);
        double[] density = new double[steps + 1];
        foreach (var (strategy, w) in weights)
        {
            Array.ForEach(strategy, bid => density[bid.Step] += w.SolutionValue() * bid.Probability * steps);
        }

        return (weight, density);
    }

    /// <summary>The paper's S: each pair u ≤ α &lt; v, with the probabilities that win α.</summary>
    private static IEnumerable<(int Step, double Probability)[]> Strategies(int steps, double alpha) =>
        from u in Enumerable.Range(0, (int)(alpha * steps) + 1)
        from v in Enumerable.Range((int)(alpha * steps) + 1, steps - (int)(alpha * steps))
        let high = (alpha * steps - u) / (v - u)
        select new[] { (u, 1 - high), (v, high) };

    private static double Optimum(Solver solver) =>
        solver.Solve() is var status and not Solver.ResultStatus.OPTIMAL
            ? throw new InvalidOperationException($"The linear program ended {status}.")
            : solver.Objective().Value();
}
