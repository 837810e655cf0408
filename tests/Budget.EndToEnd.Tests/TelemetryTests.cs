namespace Budget.EndToEnd.Tests;

public sealed class TelemetryTests
{
    private const string Private = "confidential";

    [Fact]
    public async Task One_call_is_one_trace_over_four_services_and_no_name_or_key_is_exported()
    {
        await using var collector = new Collector();
        using var suite = await Suite.StartAsync(settings:
        [
            $"OTEL_EXPORTER_OTLP_ENDPOINT={await collector.StartAsync()}",
            "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_BSP_SCHEDULE_DELAY=100",
            "OTEL_BLRP_SCHEDULE_DELAY=100",
            "OTEL_METRIC_EXPORT_INTERVAL=500",
            "BUDGET_LOG_LEVEL=debug",
            $"BUDGET_API_KEYS={Private}-api-key",
        ]);
        var (account, traceId) = (Overlapping, $"{Guid.NewGuid():N}");
        account.Matches.Add(Match($"{Private} keyword", "p", $"{Private} query"));
        var options = Calls.Bounded.WithHeaders(new() { { "x-api-key", $"{Private}-api-key" } });

        await suite.Client.Optimize(new() { Account = account, BudgetMicros = -1 }, options).ReadToEndAsync().RefusalAsync();
        options.Headers!.Add("traceparent", $"00-{traceId}-0123456789abcdef-01");
        await suite.Client.Optimize(new() { Account = account, BudgetMicros = Micros(5) }, options).ReadToEndAsync();

        string[] stages =
            ["read account", "uniform", "solve uniform", "reduce", "group queries", "exact", "solve per keyword", "check", "send result"];
        string[] metrics = ["rpc.server.call.duration", "budget.refusals", "budget.points", "budget.gap", "budget.memory.admitted"];
        await Calls.EventuallyAsync(
            () => Task.FromResult(!stages.Except(Trace().Select(span => span.Name)).Any()), "a span for each stage");
        await Calls.EventuallyAsync(
            () => Task.FromResult(Roots().Select(span => span.ParentId).SequenceEqual(["0123456789abcdef"])), "one tree");
        await Calls.EventuallyAsync(() => Task.FromResult(!metrics.Except(collector.MetricNames).Any()), "the metrics");
        await Calls.EventuallyAsync(() => Task.FromResult(collector.LogTraceIds.Contains(traceId)), "a log with the trace id");
        Assert.Equal(
            ["budget-exact", "budget-gateway", "budget-landscape", "budget-uniform"],
            Trace().Select(span => span.Service).Distinct().Order());
        var solve = Trace().Single(span => span.Name == "solve per keyword").Attributes;
        Assert.NotEmpty(solve["budget.method"]);
        Assert.Empty(((string[])["budget.keywords", "budget.points", "budget.gap"]).Except(solve.Keys));
        Assert.All(suite.All, service => Assert.Contains(service.Log, line => line.Contains(traceId, StringComparison.Ordinal)));
        Assert.DoesNotContain(
            Private, collector.Text + string.Concat(suite.All.SelectMany(service => service.Log)), StringComparison.Ordinal);
        suite.RequireNoErrors();

        Span[] Trace() => [.. collector.Spans.Where(span => span.TraceId == traceId)];

        IEnumerable<Span> Roots() => Trace() is var spans ? spans.Where(span => spans.All(other => other.Id != span.ParentId)) : [];
    }
}
