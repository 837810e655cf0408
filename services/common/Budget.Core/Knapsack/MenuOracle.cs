namespace Budget.Core;

/// <summary>
/// The most profitable row of each menu (B.1 to B.3). A menu with the same row on both sides keeps it at every price
/// between them, and is not read again. So a whole price search reads the columns about three times, and sorts nothing.
/// </summary>
internal sealed class MenuOracle(Forest menus) : IPriceOracle
{
    private readonly int[][] sides = [NoBids(menus.Count), NoBids(menus.Count)];
    private readonly double[] prices = [double.NaN, double.NaN];
    private readonly int[] found = GC.AllocateUninitializedArray<int>(menus.Count);

    // The menus still read, or null for all; `found` runs beside it.
    private int[]? open;
    private Outcome settled = menus.Base;
    private double lastPrice;

    public Outcome Base => menus.Base;

    private int OpenCount => open?.Length ?? menus.Count;

    public Outcome Probe(double price)
    {
        if (!(prices[(int)Side.High] <= price && price <= prices[(int)Side.Low]))
        {
            (open, settled) = (null, menus.Base);
        }

        lastPrice = price;
        return Sum(settled, Blocks.Map(OpenCount, (start, end) =>
        {
            Outcome sum = default;
            for (int i = start; i < end; i++)
            {
                sum += menus.OutcomeOf(found[i] = menus.BestRow(open?[i] ?? i, price));
            }

            return sum;
        }));
    }

    public void Keep(Side side)
    {
        int[] kept = sides[(int)side], other = sides[1 - (int)side];
        prices[(int)side] = lastPrice;
        if (!(prices[(int)Side.High] <= prices[(int)Side.Low]))
        {
            found.CopyTo(kept, 0);
            return;
        }

        var blocks = Blocks.Map(OpenCount, (start, end) =>
        {
            (Outcome sum, List<int> differing) = (default, []);
            for (int i = start; i < end; i++)
            {
                int menu = open?[i] ?? i;
                if ((kept[menu] = found[i]) == other[menu])
                {
                    sum += menus.OutcomeOf(found[i]);
                }
                else
                {
                    differing.Add(menu);
                }
            }

            return (Sum: sum, Differing: differing);
        });
        settled = Sum(settled, Array.ConvertAll(blocks, block => block.Sum));
        open = [.. blocks.SelectMany(block => block.Differing)];
    }

    public (long[] Low, long[] High) Vectors()
    {
        long[] low = GC.AllocateUninitializedArray<long>(menus.Count), high = GC.AllocateUninitializedArray<long>(menus.Count);
        Blocks.For(menus.Count, (start, end) =>
        {
            for (int menu = start; menu < end; menu++)
            {
                (low[menu], high[menu]) = (BidOf(sides[0][menu]), BidOf(sides[1][menu]));
            }
        });
        return (low, high);
    }

    private long BidOf(int row) => row < 0 ? 0 : menus.Bids[row];

    private static int[] NoBids(int count)
    {
        int[] rows = GC.AllocateUninitializedArray<int>(count);
        Array.Fill(rows, -1);
        return rows;
    }

    private static Outcome Sum(Outcome first, Outcome[] rest) => rest.Aggregate(first, (a, b) => a + b);
}
