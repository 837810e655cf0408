using Budget.Cli.Input;
using Grpc.Core;
using BadRequest = Google.Rpc.BadRequest;

namespace Budget.Cli.Calls;

/// <summary>Puts a failed call in the user's terms: files, lines and flags in place of the contract's fields.</summary>
internal static class Refusal
{
    private static readonly Dictionary<string, string> Flags = new()
    {
        ["budget"] = "--budget",
        ["budget_micros"] = "--budget",
        ["budgets_micros"] = "--budget",
        ["daily_micros"] = "--budget",
        ["monthly_micros"] = "--budget",
        ["target"] = "--target",
        ["max_cost_per_micros"] = "--max-cost-per",
        ["objective"] = "--maximize",
        ["min_bid_micros"] = "--min-bid",
        ["max_bid_micros"] = "--max-bid",
        ["bid_step_micros"] = "--bid-step",
        ["gap"] = "--gap",
        ["time_limit"] = "--time-limit",
        ["reserve_micros"] = "--reserve",
        ["matches"] = "--matches",
        ["point_count"] = "--points",
        ["hourly_traffic"] = "--traffic",
        ["start_bid_micros"] = "--start-bid",
        ["day_count"] = "--days",
        ["noise"] = "--noise",
    };

    public static string Explain(RpcException failure, AccountInput? account)
    {
        string detail = failure.Status.Detail;
        return failure.StatusCode switch
        {
            StatusCode.InvalidArgument when failure.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations is { Count: > 0 } violations =>
                string.Join('\n', violations.Select(violation => Place(violation.Field, account) + violation.Description)),
            StatusCode.InvalidArgument => detail,
            StatusCode.Unauthenticated or StatusCode.PermissionDenied =>
                $"The server wants a valid credential. Set {Remote.KeyVariable} or {Remote.TokenVariable}.",
            StatusCode.Unavailable or StatusCode.Internal when failure.Status.DebugException is { } cause =>
                $"No answer from the server: {cause.GetBaseException().Message.TrimEnd('.')}. "
                    + "Check that --server names a gateway's gRPC port.",
            _ => $"The server answered {failure.StatusCode}: {detail}",
        };
    }

    private static string Place(string field, AccountInput? account)
    {
        string last = field[(field.LastIndexOf('.') + 1)..].Split('[')[0];
        string place = account?.Locate(field) ?? Flags.GetValueOrDefault(last, field);
        return place is "" or "account" ? "" : place + ": ";
    }
}
