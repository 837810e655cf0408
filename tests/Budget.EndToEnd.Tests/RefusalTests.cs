using Grpc.Core;

namespace Budget.EndToEnd.Tests;

public sealed class RefusalTests(SuiteFixture fixture) : SuiteTest(fixture)
{
    private static readonly Dictionary<string, Action<OptimizeRequest>> WrongRequests = new()
    {
        ["budget_micros"] = request => request.ClearBudgetMicros(),
        ["target"] = request => request.Target = double.NaN,
        ["max_cost_per_micros"] = request => request.MaxCostPerMicros = -1,
        ["strategies[1]"] = request => request.Strategies.AddRange([Strategy.Fixed, Strategy.Unspecified]),
        ["objective"] = request => request.Objective = (Objective)9,
        ["bid_limits.max_bid_micros"] = request => request.BidLimits = new() { MinBidMicros = 5, MaxBidMicros = 4 },
        ["stopping.gap"] = request => request.Stopping = new() { Gap = 2 },
        ["stopping.time_limit"] = request => request.Stopping = Calls.Within(-1),
        ["account.auction_rules.reserve_micros"] = request => request.Account.AuctionRules = new() { ReserveMicros = -1 },
    };

    private static readonly Dictionary<string, Action<Account>> WrongAccounts = new()
    {
        ["account.landscapes"] = account => account.Landscapes.Clear(),
        ["account.landscapes[1].points[0].clicks"] = account => account.Landscapes[1].Points[0].Clicks = double.NaN,
        ["account.landscapes[0].points[1].cost_micros"] = account => account.Landscapes[0].Points[1].CostMicros = -1,
        ["account.landscapes[0].points[1].bid_micros"] = account => account.Landscapes[0].Points[1].BidMicros = Micros(1),
        ["account.landscapes[0].name"] = account => account.Landscapes[0].ClearSubject(),
        ["account.landscapes[1].name"] = account => account.Landscapes[1].Query = "of another kind",
        ["account.landscapes[2].name"] = account => account.Landscapes.Add(Keyword("a")),
        ["account.matches"] = account => account.Matches.Add(Match("a", "a")),
        ["account.auctions"] = account => account.Auctions.Add(Auction("a")),
    };

    public static TheoryData<string> RequestFields => [.. WrongRequests.Keys];

    public static TheoryData<string> AccountFields => [.. WrongAccounts.Keys];

    [Theory]
    [MemberData(nameof(RequestFields))]
    public async Task A_wrong_field_is_named(string field)
    {
        var request = Valid();
        WrongRequests[field](request);

        await AssertRefusedAsync(Client.ResultAsync(request), "INVALID_REQUEST", field);
    }

    [Theory]
    [MemberData(nameof(AccountFields))]
    public async Task A_fault_in_an_account_has_one_path_however_it_is_sent(string field)
    {
        var request = Valid();
        WrongAccounts[field](request.Account);

        await AssertRefusedAsync(Client.ResultAsync(request), "INVALID_ACCOUNT", field);
        request.Strategies.Add(Strategy.TwoBid);
        await AssertRefusedAsync(Client.ResultAsync(Uploads.Of(request, perChunk: 1)), "INVALID_ACCOUNT", field);
    }

    [Fact]
    public async Task Faults_in_a_later_batch_are_numbered_through_the_upload_and_only_ten_are_listed()
    {
        var request = Accounts.Request(Accounts.Keywords(14_000));
        request.Account.Landscapes.Skip(13_900).ToList().ForEach(landscape => landscape.Points[0].Value = -1);

        await AssertRefusedAsync(
            Client.ResultAsync(Uploads.Of(request)),
            "INVALID_ACCOUNT",
            [.. Enumerable.Range(13_900, 10).Select(landscape => $"account.landscapes[{landscape}].points[0].value")]);
    }

    [Fact]
    public async Task A_rate_above_one_and_an_overflowing_sum_are_refused()
    {
        var auctions = new Account { Auctions = { Auction("a"), Auction("b", (2, 0.5), (1, 5)) } };
        var costly = new Account { Landscapes = { Keyword("a", (1, 3e12, 1, 0)), Keyword("b", (1, 3e12, 1, 0)) } };

        await AssertRefusedAsync(Client.ResultAsync(Valid(auctions)), "INVALID_ACCOUNT", "account.auctions[1].slots[1].ctr");
        await AssertRefusedAsync(Client.ResultAsync(Valid(costly)), "INVALID_ACCOUNT", "account.landscapes");
    }

    [Fact]
    public Task Value_cannot_be_maximised_where_there_is_none() =>
        AssertRefusedAsync(
            Client.ResultAsync(new OptimizeRequest(Valid(Table1)) { Objective = Objective.Value }), "NO_VALUES", "objective");

    [Fact]
    public async Task An_upload_must_keep_its_order_and_the_lengths_of_its_columns()
    {
        UploadRequest[] parts = [.. Uploads.Of(Valid(Overlapping))];
        var (header, matches, landscapes) = (parts[0], parts[1], parts[2]);
        var (ragged, nameless, stray) = (landscapes.Clone(), landscapes.Clone(), matches.Clone());
        ragged.LandscapeColumns.Clicks.Add(1);
        nameless.LandscapeColumns.Names.Clear();
        stray.MatchColumns.QueryIndexes[0] = 99;

        await AssertRefusedAsync(Client.UploadAsync([]), "INVALID_REQUEST", "part");
        await AssertRefusedAsync(Client.UploadAsync([header, header]), "INVALID_REQUEST", "part");
        await AssertRefusedAsync(Client.UploadAsync([new() { Optimize = Valid() }]), "INVALID_REQUEST", "account");
        await AssertRefusedAsync(Client.UploadAsync([header, landscapes, matches]), "INVALID_REQUEST", "match_columns");
        await AssertRefusedAsync(Client.UploadAsync([header, ragged]), "INVALID_ACCOUNT", "landscape_columns.clicks");
        await AssertRefusedAsync(Client.UploadAsync([header, nameless]), "INVALID_ACCOUNT", "landscape_columns.names");
        await AssertRefusedAsync(Client.UploadAsync([header, stray]), "INVALID_ACCOUNT", "match_columns.query_indexes");
    }

    [Fact]
    public async Task The_other_calls_name_their_wrong_fields()
    {
        var (bid, budget) = (new Bid { Keyword = "a" }, new PacingBudget { DailyMicros = 1 });
        var twice = new EvaluateRequest { Account = TwoKeywords, Mix = { new BidVector { Bids = { bid, bid } } } };

        await AssertRefusedAsync(Client.Evaluate(twice, Calls.Bounded).ReadToEndAsync(), "INVALID_REQUEST", "mix[0].bids[1].keyword");
        await AssertRefusedAsync(
            Client.FrontierAsync(new() { PointCount = 1 }, Calls.Bounded).ResponseAsync, "INVALID_REQUEST", "point_count");
        await AssertRefusedAsync(Client.ScheduleAsync(new() { Plan = new() }, Calls.Bounded).ResponseAsync, "INVALID_REQUEST", "plan.mix");
        await AssertRefusedAsync(
            Client.SimulateAsync(new() { Budget = budget }, Calls.Bounded).ResponseAsync, "INVALID_REQUEST", "start_bid_micros");
        await AssertRefusedAsync(
            Client.PaceAsync(new() { Budget = budget, Days = { new PacedDay { Date = "2026-02-30" } } }, Calls.Bounded).ResponseAsync,
            "INVALID_REQUEST",
            "days[0].date");
    }

    [Theory]
    [InlineData("Optimize")]
    [InlineData("Inspect")]
    [InlineData("Upload")]
    public async Task Bytes_that_are_no_message_are_the_callers_fault(string method) =>
        Assert.Equal(StatusCode.InvalidArgument, await Suite.Gateway.Channel.SendRawAsync(method, [[0x0a, 0xff]]));

    [Fact]
    public async Task Each_limit_is_named_when_it_is_passed()
    {
        string[] limits = ["POINTS=4", "MATCHES=5", "NAME_LENGTH=3", "TIME_LIMIT_SECONDS=2", "MESSAGE_MB=1"];
        var client = (await Suite.AddAsync("Gateway", [.. limits.Select(limit => $"BUDGET_MAX_{limit}"), "BUDGET_IDLE_SECONDS=1"])).Client;
        var huge = Valid(new() { Landscapes = { Keyword(new('x', 2 << 20)) } });

        Assert.Equal(4, (await client.ResultAsync(Valid())).Plans.Count);
        await ExceedsAsync(
            "POINTS", client.ResultAsync(Valid(new() { Landscapes = { TwoKeywords.Landscapes, Keyword("c", (1, 1, 1, 1)) } })));
        await ExceedsAsync("MATCHES", client.ResultAsync(Valid(Overlapping)));
        await ExceedsAsync("NAME_LENGTH", client.ResultAsync(Valid(new() { Landscapes = { Keyword("long") } })));
        await ExceedsAsync("TIME_LIMIT_SECONDS", client.ResultAsync(new OptimizeRequest(Valid()) { Stopping = Calls.Within(3) }));
        await ExceedsAsync("MESSAGE_MB", client.ResultAsync(huge));
        await ExceedsAsync("MESSAGE_MB", client.ResultAsync(Uploads.Of(huge)));
        using var stalled = client.Upload(Calls.Bounded);
        Assert.Equal("CALLER_IDLE", (await stalled.ResponseStream.MoveNext().RefusalAsync()).Reason());

        static async Task ExceedsAsync(string limit, Task call)
        {
            var refusal = await call.RefusalAsync();
            Assert.Equal("LIMIT_EXCEEDED", refusal.Reason());
            Assert.Contains($"BUDGET_MAX_{limit}", refusal!.Status.Detail, StringComparison.Ordinal);
        }
    }

    private static OptimizeRequest Valid(Account? account = null) => new() { Account = account ?? TwoKeywords, BudgetMicros = Micros(5) };
}
