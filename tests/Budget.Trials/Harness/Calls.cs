using Budget.V1;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Client = Budget.V1.BudgetService.BudgetServiceClient;

namespace Budget.Trials;

/// <summary>The gateway's calls as a client makes them, each with a deadline.</summary>
internal static class Calls
{
    /// <summary>The bound on every wait. Only a hang comes near it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static CallOptions Bounded => new(deadline: DateTime.UtcNow + Patience);

    public static Stopping Within(double seconds, double gap = 0) =>
        new() { Gap = gap, TimeLimit = TimeSpan.FromSeconds(seconds).ToDuration() };

    public static async Task<List<T>> ReadToEndAsync<T>(this AsyncServerStreamingCall<T> call)
    {
        using (call)
        {
            return await call.ResponseStream.ReadAllAsync().ToListAsync();
        }
    }

    public static async Task<OptimizeResult> ResultAsync(this Client client, OptimizeRequest request) =>
        ResultOf(await client.Optimize(request, Bounded).ReadToEndAsync());

    public static async Task<OptimizeResult> ResultAsync(this Client client, IEnumerable<UploadRequest> upload) =>
        ResultOf((await client.UploadAsync(upload)).Select(response => response.Optimize));

    public static async Task<List<UploadResponse>> UploadAsync(this Client client, IEnumerable<UploadRequest> upload)
    {
        using var call = client.Upload(Bounded);
        await call.RequestStream.SendAsync(upload);
        return await call.ResponseStream.ReadAllAsync().ToListAsync();
    }

    /// <summary>Any call, with any bytes as its messages. A bare name is a method of the gateway's service.</summary>
    public static async Task<StatusCode> SendRawAsync(
        this ChannelBase channel, string method, IEnumerable<byte[]> messages, Metadata? headers = null)
    {
        var (raw, path) = (Marshallers.Create<byte[]>(bytes => bytes, bytes => bytes), method.Split('/'));
        var any = new Method<byte[], byte[]>(
            MethodType.DuplexStreaming, path.Length > 1 ? path[0] : BudgetService.Descriptor.FullName, path[^1], raw, raw);
        using var call = channel.CreateCallInvoker().AsyncDuplexStreamingCall(any, host: null, Bounded.WithHeaders(headers ?? []));
        await call.RequestStream.SendAsync(messages);
        return (await call.ResponseStream.ReadAllAsync().CountAsync().AsTask().RefusalAsync())?.StatusCode ?? StatusCode.OK;
    }

    /// <summary>Sends all and closes the stream, or stops once the call has ended. Reading then tells why.</summary>
    public static async Task SendAsync<T>(this IClientStreamWriter<T> stream, IEnumerable<T> messages)
    {
        try
        {
            foreach (var message in messages)
            {
                await stream.WriteAsync(message);
            }

            await stream.CompleteAsync();
        }
        catch (RpcException)
        {
        }
    }

    /// <summary>The last message's result, with all of its bids.</summary>
    public static OptimizeResult ResultOf(IEnumerable<OptimizeResponse> responses)
    {
        var (pages, result) = (new BidPages(), default(OptimizeResult));
        foreach (var response in responses)
        {
            pages.Fold(response);
            result = response.Result;
        }

        return result ?? throw new InvalidDataException("The stream ended with no result.");
    }

    /// <summary>Reads responses up to the first that is the one wanted, and returns them all.</summary>
    public static async Task<List<OptimizeResponse>> UntilAsync(
        this IAsyncStreamReader<OptimizeResponse> stream, Func<OptimizeResponse, bool> isIt)
    {
        List<OptimizeResponse> seen = [];
        while (seen.Count == 0 || !isIt(seen[^1]))
        {
            seen.Add(await stream.MoveNext() ? stream.Current : throw new InvalidDataException("The stream ended too soon."));
        }

        return seen;
    }

    /// <summary>How a call was refused, or null if it succeeded.</summary>
    public static async Task<RpcException?> RefusalAsync(this Task call)
    {
        try
        {
            await call;
            return null;
        }
        catch (RpcException refusal)
        {
            return refusal;
        }
    }

    public static string? Reason(this RpcException? refusal) => refusal?.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason;

    /// <summary>Asks until the answer is yes, and returns how long that took.</summary>
    public static async Task<TimeSpan> EventuallyAsync(Func<Task<bool>> holds, string what, double seconds = 30)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        while (!await holds())
        {
            await (clock.Elapsed.TotalSeconds < seconds ? Task.Delay(100) : throw new TimeoutException($"Waited {seconds} s for {what}."));
        }

        return clock.Elapsed;
    }
}
