using Budget.Cli.Tests.Support;

namespace Budget.Cli.Tests.Commands;

/// <summary>The vector kernels and their portable fallbacks give the same plans, to the last digit.</summary>
public sealed class ProcessorTests : Desk
{
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    [InlineData("DOTNET_EnableAVX512")]
    public async Task A_server_without_vector_instructions_gives_the_same_plans(string instructions)
    {
        using var served = await Served.StartAsync(["serve"], (instructions, "0"));
        foreach (string account in new[] { "examples/keywords.csv", "examples/queries.csv --matches examples/matches.csv" })
        {
            string line = $"optimize {account} --budget 300 --maximize value --gap 0 --time-limit 300 --format json";
            string expected = (await BudgetAsync(line)).Succeeded().Output;
            Assert.Contains("STRATEGY_MIXED", expected, StringComparison.Ordinal);
            Assert.Equal(expected, (await BudgetAsync($"{line} --server {served.Url}")).Succeeded().Output);
        }
    }
}
