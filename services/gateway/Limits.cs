using Budget.Hosting;

namespace Budget.Services.Gateway;

/// <summary>What one caller may ask of the gateway.</summary>
internal sealed record Limits(
    Limit Points, Limit Matches, Limit NameLength, Limit TimeLimit, Limit CallsPerCaller, Limit Idle, Limit MessageSize)
{
    /// <summary>As high as each may be set, for a caller who owns the process.</summary>
    public static Limits Highest => From(new(_ => null), highest: true);

    public int MessageBytes => (int)MessageSize.Most << 20;

    public static Limits From(Settings settings) => From(settings, highest: false);

    private static Limits From(Settings settings, bool highest)
    {
        return new(
            Limit("BUDGET_MAX_POINTS", 50_000_000, 1_000_000_000, "points or slots in an account"),
            Limit("BUDGET_MAX_MATCHES", 50_000_000, 1_000_000_000, "matches in an account"),
            Limit("BUDGET_MAX_NAME_LENGTH", 1000, 10_000, "characters in a name"),
            Limit("BUDGET_MAX_TIME_LIMIT_SECONDS", 300, 1_000_000, "seconds of search"),
            Limit("BUDGET_MAX_CALLS_PER_CALLER", 64, 1_000_000, "calls at once for one caller"),
            Limit("BUDGET_IDLE_SECONDS", 30, 1_000_000, "seconds"),
            Limit("BUDGET_MAX_MESSAGE_MB", 4, 500, "MB in a message"));

        Limit Limit(string name, long usual, long most, string unit) =>
            new(settings.Number(name, highest ? most : usual, 1, most), unit, name);
    }
}
