namespace Budget.Cli.Terminal;

/// <summary>One column of a table, from top to bottom.</summary>
internal sealed record Column(string Header, IReadOnlyList<string> Cells, bool IsText = false)
{
    public static Column Text<T>(string header, IEnumerable<T> rows, Func<T, string> cell) => new(header, [.. rows.Select(cell)], true);

    public static Column Of<T>(string header, IEnumerable<T> rows, Func<T, string> cell) => new(header, [.. rows.Select(cell)]);

    /// <summary>Clicks or value, all to the same number of decimals.</summary>
    public static Column Amounts<T>(string header, IReadOnlyCollection<T> rows, Func<T, double> amount)
    {
        double largest = rows.Select(row => Math.Abs(amount(row))).DefaultIfEmpty().Max();
        return Of(header, rows, row => Numbers.Amount(amount(row), largest));
    }

    /// <summary>A bar for each share from 0 to 1.</summary>
    public static Column Bars<T>(IEnumerable<T> rows, Func<T, double> share) => Text("", rows, row => Numbers.Bar(share(row), 14));
}
