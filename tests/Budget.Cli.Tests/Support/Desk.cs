using System.CommandLine.Parsing;
using Budget.Cli.Terminal;

namespace Budget.Cli.Tests.Support;

/// <summary>A folder to run command lines in. It holds a few small accounts, and examples/ means the checkout's.</summary>
public abstract class Desk : IDisposable
{
    private static readonly string[] Extensions = [".csv", ".json", ".html", ".xlsx", ".gz"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("budget-test-");

    protected Desk()
    {
        // At a budget of 10: single-bid wins 7, two-bid and mixed 7.6, and fixed 7.
        Write("shoes.csv", """
            keyword,bid,cost,clicks,value
            boots,1.00,4.00,4,8
            boots,3.00,24.00,8,16
            socks,1.00,3.00,3,30
            """);
    }

    internal static string Checkout { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal string PathOf(string name) =>
        Path.Combine(name.StartsWith("examples/", StringComparison.Ordinal) ? Checkout : folder.FullName, name);

    internal void Write(string name, string text) => File.WriteAllText(PathOf(name), text + "\n");

    internal string Read(string name) => File.ReadAllText(PathOf(name));

    internal string[] Arguments(string line) =>
        [.. CommandLineParser.SplitCommandLine(line).Select(word => Extensions.Contains(Path.GetExtension(word)) ? PathOf(word) : word)];

    internal Task<Run> BudgetAsync(string line, Func<Shell, Shell>? change = null) => Run.OfAsync(Arguments(line), change);

    internal async Task ShowsAsync(string line, params string[] phrases)
    {
        string text = (await BudgetAsync(line)).Text;
        Assert.All(phrases, phrase => Assert.True(text.Contains(phrase, StringComparison.Ordinal), $"No '{phrase}' in:\n{text}"));
    }

    private static string Find(DirectoryInfo at) => File.Exists(Path.Combine(at.FullName, "Budget.sln")) ? at.FullName : Find(at.Parent!);
}
