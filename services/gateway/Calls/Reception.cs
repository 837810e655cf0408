using System.Runtime.InteropServices;
using Budget.Hosting;
using Grpc.Core;

namespace Budget.Services.Gateway;

/// <summary>Admits calls: within their caller's limit, then within the gateway's capacity.</summary>
/// <param name="stopping">A shutdown, which ends every search with its best so far.</param>
internal sealed class Reception(InnerServices inner, Limits limits, Admission admission, CancellationToken stopping)
{
    private readonly Dictionary<string, int> callsOf = [];

    public async ValueTask<Call> AdmitAsync(ServerCallContext context, V1.Account? account)
    {
        var (bytes, parts) = (Memory.OfRequest(account), Parts.Of(account).GetEnumerator());
        return await AdmitAsync(context, bytes, isUpload: false, _ => new(parts.MoveNext() ? parts.Current : null));
    }

    public ValueTask<Call> AdmitAsync(ServerCallContext context, IAsyncStreamReader<V1.UploadRequest> upload) =>
        AdmitAsync(context, Memory.OfUpload, isUpload: true, async idle => await upload.MoveNext(idle) ? upload.Current : null);

    private async ValueTask<Call> AdmitAsync(
        ServerCallContext context, long bytes, bool isUpload, Func<CancellationToken, ValueTask<V1.UploadRequest?>> nextPart)
    {
        var http = context.GetHttpContext();
        string caller = http.User.Identity is { IsAuthenticated: true } identity
            ? $"{identity.AuthenticationType} {identity.Name}"
            : $"{http.Connection.RemoteIpAddress}";
        int calls = Count(caller, 1);
        try
        {
            var lease = calls <= limits.CallsPerCaller.Most
                ? await admission.EnterAsync(bytes, context.CancellationToken)
                : throw Errors.TooManyCalls(limits.CallsPerCaller);
            return new(context, lease, nextPart, onEnd: () => Count(caller, -1))
            {
                Inner = inner,
                Limits = limits,
                IsUpload = isUpload,
                Stopping = stopping,
            };
        }
        catch
        {
            Count(caller, -1);
            throw;
        }
    }

    private int Count(string caller, int change)
    {
        lock (callsOf)
        {
            int calls = CollectionsMarshal.GetValueRefOrAddDefault(callsOf, caller, out _) += change;
            if (calls == 0)
            {
                callsOf.Remove(caller);
            }

            return calls;
        }
    }
}
