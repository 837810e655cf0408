using System.CommandLine;
using Budget.Cli.Calls;
using Budget.Cli.Input;
using Budget.V1;

namespace Budget.Cli.Commands;

/// <summary>The files that make an account, and how to read them.</summary>
internal sealed class AccountOptions(bool filesAreOptional = false)
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Landscapes or auctions: a table (CSV, .xlsx, .gz), or a reply from Google Ads or Microsoft Advertising. "
            + "Several files make one account, and - is standard input.",
        Arity = filesAreOptional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> matches = Flags.File(
        "--matches", "Which keyword matches which query: a keyword,query table or a search terms report.");

    private readonly Option<Pricing> pricing = Flags.Choice(
        "--pricing", "How auctions are priced: gsp (second price, the default) or vcg.", ("gsp", Pricing.Gsp), ("vcg", Pricing.Vcg));

    private readonly Option<long?> reserve = Flags.Amount("--reserve", "The least price of a click in an auction.");
    private readonly ReadOptions reading = new();

    public void AddTo(ToolCommand command)
    {
        command.Arguments.Add(files);
        command.Section("Input", matches, pricing, reserve);
        command.Section("Input", reading.AddAccountOptionsTo);
    }

    public ReadSettings Settings(ParseResult line) => reading.Settings(line);

    /// <summary>Every file of the account, none of which may be written over.</summary>
    public string?[] Paths(ParseResult line) => [.. line.GetValue(files) ?? [], line.GetValue(matches), Settings(line).KeywordsFile];

    public bool AreGiven(ParseResult line) => Paths(line).Any(path => path is not null);

    public async Task<AccountCalls> ReadAsync(ParseResult line, Session session, Gateway gateway, ReadSettings? settings = null)
    {
        var input = await session.ReadAsync(
            () => AccountInput.Read(line.GetValue(files) ?? [], line.GetValue(matches), settings ?? Settings(line)));
        session.Account = input;
        session.Warn(input.Warnings);
        var rules = new AuctionRules { Pricing = line.GetValue(pricing), ReserveMicros = line.GetValue(reserve) ?? 0 };
        if (input.Kind != AccountKind.Auctions && (line.GetResult(pricing) ?? line.GetResult(reserve)) is { } given)
        {
            throw new InputException($"{given.Option.Name} applies to auctions (query,competitor_bid,ctr), and these files hold none.");
        }

        session.Show("Sending the account");
        return new AccountCalls(
            gateway, input, input.Kind == AccountKind.Auctions ? new() { AuctionRules = rules } : null, session.Shell.Interrupt);
    }
}
