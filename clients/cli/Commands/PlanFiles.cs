using System.CommandLine;
using Budget.Cli.Calls;
using Budget.Cli.Export;
using Budget.Cli.Input;
using Budget.Cli.Report;
using Budget.Cli.Terminal;
using Budget.Cli.Views;
using Budget.V1;

namespace Budget.Cli.Commands;

/// <summary>The options that put a plan in files.</summary>
internal sealed class PlanFileOptions
{
    private readonly Option<string?> output = Flags.File("--output", "Write every bid as CSV: of the fixed plan, or of each --strategy.");
    private readonly Option<string?> report = Flags.File("--report", "Write a web page with charts, which works offline.");

    private readonly Option<Platform?> export = Flags.Choice<Platform?>(
        "--export",
        "google or microsoft: make --output a file to upload there, and keep to that platform's limits on bids.",
        ("google", Platform.Google),
        ("microsoft", Platform.Microsoft));

    public void AddTo(ToolCommand command) => command.Section("Output", output, export, report);

    public PlanFiles Prepare(ParseResult line, OptimizeRequest request, string?[] inputs)
    {
        var (bids, page, platform) = (line.GetValue(output), line.GetValue(report), line.GetValue(export));
        if (platform is not null && request.Strategies.Count > 0 && !request.Strategies.Contains(Strategy.Fixed))
        {
            throw new InputException("--export writes the fixed plan. Add --strategy fixed.");
        }

        if (platform is not null && bids is null)
        {
            throw new InputException("--export needs a file to write. Add --output FILE.");
        }

        return new PlanFiles(
            bids is null ? null : OutputFile.Prepare(bids, [.. inputs, page]),
            platform,
            page is null ? null : OutputFile.Prepare(page, [.. inputs, bids]));
    }
}

/// <summary>The files that a plan goes to. All that can be checked is checked before solving.</summary>
internal sealed class PlanFiles(OutputFile? bids, Platform? platform, OutputFile? report)
{
    private PlatformExport? export;

    public bool IsExport => platform is not null;

    /// <summary>Refuses an account that cannot be exported, and gives the request the platform's limits.</summary>
    public void Admit(AccountInput account, OptimizeRequest request)
    {
        export = platform is { } chosen ? PlatformExport.Prepare(chosen, account) : null;
        request.BidLimits = export?.Limits(request.BidLimits) ?? request.BidLimits;
    }

    /// <summary>Returns what was written, in sentences.</summary>
    public async Task<List<string>> WriteAsync(Answer answer, AccountCalls calls, Session session)
    {
        var written = new List<string>();
        if (bids is not null && answer.Result.MissingStrategies.Count > 0)
        {
            session.Warn([$"{bids.Path} was not written, since a plan is missing."]);
        }
        else if (bids is not null)
        {
            session.Show("Writing the bids");
            written.AddRange(export is null ? [WriteBids(bids, answer)] : [WriteExport(bids, export, answer), .. export.Notes]);
        }

        if (report is not null)
        {
            session.Show("Drawing the report");
            var curves = await ChartCurves.FetchAsync(answer, calls, session.Warn);
            report.Write(stream => HtmlReport.Write(stream, answer, curves, [.. session.Warnings, .. answer.Account.Notes]));
            written.Add($"Wrote the report to {report.Path}.");
        }

        return written;
    }

    private static string WriteBids(OutputFile file, Answer answer)
    {
        Plan[] plans = [.. answer.Result.Plans.Where(plan => answer.Request.Strategies.Count > 0 || plan.Strategy == Strategy.Fixed)];
        file.Write(stream => BidsWriter.Write(stream, plans, answer.Account));
        return $"Wrote the bids of {Words.List(plans.Select(plan => Words.Name(plan.Strategy)), "and")} to {file.Path}.";
    }

    private string WriteExport(OutputFile file, PlatformExport upload, Answer answer)
    {
        ExportSummary? summary = null;
        file.Write(stream => summary = upload.Write(stream, answer.Find(Strategy.Fixed)!));
        var (set, paused, untouched) = summary!;
        return $"Wrote the fixed plan to {file.Path}, for {(platform == Platform.Google ? "Google Ads Editor" : "Microsoft Advertising")}. "
            + $"It sets {Numbers.Count(set, "bid")} and pauses {Numbers.Count(paused, "keyword")}"
            + (untouched > 0 ? $", and leaves alone {Numbers.Count(untouched, "keyword")} with no data." : ".");
    }
}
