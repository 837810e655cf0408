using Budget.Cli.Terminal;
using Budget.V1;

namespace Budget.Cli.Views;

/// <summary>What something spends and wins.</summary>
internal readonly record struct Figures(double Spend, double Clicks, double Value);

/// <summary>The tables that several views share.</summary>
internal static class Tables
{
    public static Figures FiguresOf(Plan plan) => new(plan.SpendMicros, plan.Clicks, plan.Value);

    /// <summary>Spend, clicks, value if the account has any, and cost per click.</summary>
    public static Column?[] Outcomes(IEnumerable<Figures> figures, bool hasValues, string money = "Spend")
    {
        Figures[] rows = [.. figures];
        return
        [
            Column.Of(money, rows, row => Numbers.Money(row.Spend)),
            Column.Amounts("Clicks", rows, row => row.Clicks),
            hasValues ? Column.Amounts("Value", rows, row => row.Value) : null,
            Column.Prices("Per click", rows, row => row.Spend / row.Clicks),
        ];
    }

    public static Column?[] Strategies(Answer answer)
    {
        var plans = answer.Result.Plans;
        return
        [
            Column.Text("Strategy", plans, plan => Words.Name(plan.Strategy)),
            .. Outcomes(plans.Select(FiguresOf), answer.Words.HasValues),
            Column.Of(answer.StandingHeader, plans, answer.Standing),
        ];
    }

    /// <summary>The keywords that spend the most, under a heading that says how many there are.</summary>
    public static void Bids(Page page, string heading, IEnumerable<KeywordRow> keywords, Words words, int top)
    {
        KeywordRow[] bidding = [.. keywords.Where(row => !row.Plan.StaysOut)];
        var rows = KeywordRow.Largest(bidding, row => row.Plan.Spend, top);
        if (rows.Length == 0)
        {
            return;
        }

        page.Heading(heading);
        page.Table(
        [
            Column.Text("Keyword", rows, row => row.Name + (row.Plan.Covered ? " (covered)" : "")),
            Column.Of("Bid", rows, row => row.Plan.ToString()),
            .. Outcomes(rows.Select(row => new Figures(row.Plan.Spend, row.Plan.Clicks, row.Plan.Value)), words.HasValues),
        ]);
        More(page, bidding.Length - rows.Length);
    }

    public static void More(Page page, int count)
    {
        if (count > 0)
        {
            page.Aside($"  and {Numbers.Count(count)} more (--top N lists more)");
        }
    }
}
