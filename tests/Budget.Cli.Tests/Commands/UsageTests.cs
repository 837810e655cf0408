using Budget.Cli.Tests.Support;

namespace Budget.Cli.Tests.Commands;

public sealed class UsageTests : Desk
{
    [Theory]
    [InlineData("optimise shoes.csv --budget 1", "Did you mean 'optimize'?")]
    [InlineData("optimize shoes.csv --bugdet 1", "Did you mean '--budget'?")]
    [InlineData("optimize --budget 1", "Name the FILE to read.")]
    [InlineData("optimize shoes.csv", "--budget, --target or --max-cost-per")]
    [InlineData("optimize shoes.csv --budget", "--budget")]
    [InlineData("optimize shoes.csv --budget 1 --budget 2", "--budget")]
    [InlineData("optimize shoes.csv --budget -1", "--budget: ")]
    [InlineData("optimize shoes.csv --budget 1,000", "--budget: ")]
    [InlineData("optimize shoes.csv --budget NaN", "--budget: ")]
    [InlineData("optimize shoes.csv --budget 1e30", "--budget: ")]
    [InlineData("optimize shoes.csv --target Infinity", "--target: ")]
    [InlineData("optimize shoes.csv --budget 1 --gap 2", "--gap: 2 is not between 0 and 1.")]
    [InlineData("optimize shoes.csv --budget 1 --time-limit soon", "--time-limit: 'soon' is not a number.")]
    [InlineData("optimize shoes.csv --budget 1 --strategy best", "single-bid, two-bid, fixed, mixed")]
    [InlineData("optimize shoes.csv --budget 1 --min-bid 2 --max-bid 1", "--min-bid is above --max-bid.")]
    [InlineData("optimize shoes.csv --budget 1 --max-bid 0", "--max-bid: must be above zero.")]
    [InlineData("optimize shoes.csv --budget 1 --pricing vcg", "--pricing applies to auctions")]
    [InlineData("optimize shoes.csv --budget 1 --export google", "--output FILE")]
    [InlineData("optimize shoes.csv --budget 1 --export google --output up.csv --strategy mixed", "--strategy fixed")]
    [InlineData("optimize shoes.csv --budget 1 --export google --output up.csv", "--keywords")]
    [InlineData("optimize shoes.csv --budget 1 --output shoes.csv", "shoes.csv")]
    [InlineData("optimize shoes.csv --budget 1 --output a.csv --report a.csv", "a.csv")]
    [InlineData("optimize shoes.csv --budget 1 --schedule --format json", "budget schedule")]
    [InlineData("optimize shoes.csv --budget 1 --server ftp://localhost", "--server: ")]
    [InlineData("optimize absent.csv --budget 1", "absent.csv")]
    [InlineData("optimize examples/auctions.csv shoes.csv --budget 1", "shoes.csv")]
    [InlineData("inspect", "--matches FILE")]
    [InlineData("frontier shoes.csv --points 3 --budget 1", "not both")]
    [InlineData("frontier shoes.csv --points 2.5", "not a whole number")]
    [InlineData("evaluate shoes.csv", "--bids FILE")]
    [InlineData("schedule", "--bids FILE")]
    [InlineData("schedule --bids examples/current-bids.csv", "optimize --output")]
    [InlineData("pace examples/history.csv", "--budget")]
    [InlineData("pace examples/history.csv --budget 1 --date tomorrow", "--date: ")]
    [InlineData("serve --grpc-port 70000", "--grpc-port: ")]
    public async Task Bad_usage_exits_2_with_its_cause_and_no_answer(string line, string cause) => (await BudgetAsync(line)).Refused(cause);

    [Fact]
    public async Task A_bad_row_is_named_by_file_and_line_and_nothing_is_written()
    {
        Write("bad.csv", "keyword,bid,cost,clicks\na,1,1,1\nb,1,-1,1");
        (await BudgetAsync("optimize bad.csv --budget 1 --output bids.csv")).Refused("bad.csv:3");
        Assert.False(File.Exists(PathOf("bids.csv")));
    }

    [Fact]
    public async Task A_refusal_by_the_gateway_names_the_flag()
    {
        Write("clicks.csv", "keyword,bid,cost,clicks\na,1,1,1");
        (await BudgetAsync("optimize clicks.csv --budget 1 --maximize value")).Refused("--maximize");
    }

    [Fact]
    public async Task With_no_command_it_lists_them()
    {
        var run = await BudgetAsync("");
        Assert.Equal(2, run.Code);
        Assert.All(Tool.Commands().Subcommands, command => Assert.Contains($"  {command.Name} ", run.Output, StringComparison.Ordinal));
    }

    [Fact]
    public async Task It_tells_its_version() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", (await BudgetAsync("--version")).Text);
}
