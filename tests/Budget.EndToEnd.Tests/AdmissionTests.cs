using Budget.Hosting;
using Grpc.Core;

namespace Budget.EndToEnd.Tests;

public sealed class AdmissionTests
{
    private readonly Admission admission = new("test", new(MemoryBytes: 100, Calls: 2, QueueLength: 2));

    [Fact]
    public async Task Calls_wait_in_order_for_memory_and_past_the_queue_are_refused()
    {
        var first = await EnterAsync(60);
        var (large, small) = (EnterAsync(60), EnterAsync(1));

        Assert.Equal("OVERLOADED", (await EnterAsync(1).RefusalAsync()).Reason());
        Assert.False(large.IsCompleted || small.IsCompleted);
        first.Dispose();
        await Task.WhenAll(large, small);
    }

    [Fact]
    public async Task A_call_that_gives_up_lets_the_next_one_in()
    {
        using var cancel = new CancellationTokenSource();
        using var first = await EnterAsync(60);
        var (large, small) = (admission.EnterAsync(60, cancel.Token).AsTask(), EnterAsync(1));

        await cancel.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => large);
        using var second = await small;
        Assert.Equal("OVERLOADED", (await admission.EnterAsync(1, default, patience: TimeSpan.Zero).AsTask().RefusalAsync()).Reason());
    }

    [Fact]
    public async Task Growth_is_told_to_retry_only_if_it_could_ever_fit()
    {
        var (first, second) = (await EnterAsync(40), await EnterAsync(40));

        Assert.Equal("OVERLOADED", Assert.Throws<RpcException>(() => first.Grow(30)).Reason());
        Assert.Equal("ACCOUNT_TOO_LARGE", Assert.Throws<RpcException>(() => first.Grow(61)).Reason());
        second.Dispose();
        first.Grow(60);
        first.Dispose();
        (await EnterAsync(100)).Dispose();
    }

    private Task<Admission.Lease> EnterAsync(long bytes) => admission.EnterAsync(bytes, default).AsTask();
}
