using Google.Rpc;
using Grpc.Core;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Budget.EndToEnd.Tests;

/// <summary>The four services as processes, with two replicas of each inner one.</summary>
public sealed class SuiteFixture : IAsyncLifetime
{
    internal Suite Suite { get; private set; } = null!;

    public async Task InitializeAsync() => Suite = await Suite.StartAsync(replicas: 2);

    public Task DisposeAsync()
    {
        Suite?.Dispose();
        return Task.CompletedTask;
    }
}

[CollectionDefinition(nameof(SharedSuite))]
public sealed class SharedSuite : ICollectionFixture<SuiteFixture>;

/// <summary>A test over real sockets, which fails if any service logs a warning or an error while it runs.</summary>
[Collection(nameof(SharedSuite))]
public abstract class SuiteTest(SuiteFixture fixture) : IDisposable
{
    internal Suite Suite => fixture.Suite;

    internal BudgetService.BudgetServiceClient Client => Suite.Client;

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        try
        {
            Suite.RequireNoErrors();
        }
        finally
        {
            Array.ForEach(Suite.All, service => service.Log.Clear());
        }
    }

    internal static async Task AssertRefusedAsync(Task call, string reason, params string[] fields)
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.Equal((StatusCode.InvalidArgument, reason), (refusal.StatusCode, refusal.Reason()));
        Assert.Equal(fields, refusal.GetRpcStatus()!.GetDetail<BadRequest>()?.FieldViolations.Select(violation => violation.Field) ?? []);
    }
}
