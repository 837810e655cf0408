using System.Text;
using System.Text.RegularExpressions;
using Budget.Cli.Terminal;
using Google.Protobuf;

namespace Budget.Cli.Tests.Support;

/// <summary>What one run of the tool printed, and its exit code.</summary>
internal sealed partial record Run(int Code, string Output, string Error)
{
    /// <summary>The output of a run that must have succeeded, with each stretch of blanks as one.</summary>
    public string Text => Blanks().Replace(Succeeded().Output, " ");

    public Run Succeeded()
    {
        Assert.True(Code == 0, $"Exit {Code}: {Error}");
        return this;
    }

    public T Json<T>()
        where T : IMessage, new() => JsonParser.Default.Parse<T>(Succeeded().Output);

    public void Refused(string cause)
    {
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.Equal((2, ""), (Code, Output));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }

    /// <summary>Runs the tool in this process, as if piped unless <paramref name="change"/> says otherwise.</summary>
    public static async Task<Run> OfAsync(string[] args, Func<Shell, Shell>? change = null)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var shell = new Shell(output, error, _ => null);
        int code = await Tool.RunAsync(args, change?.Invoke(shell) ?? shell, Tool.StartHost(args)).WaitAsync(TimeSpan.FromMinutes(2));
        return new Run(code, Encoding.UTF8.GetString(output.ToArray()).ReplaceLineEndings("\n"), error.ToString());
    }

    [GeneratedRegex(" +")]
    private static partial Regex Blanks();
}
