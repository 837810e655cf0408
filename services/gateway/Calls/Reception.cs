using Budget.Hosting;
using Grpc.Core;

namespace Budget.Services.Gateway;

/// <summary>Admits calls within the gateway's capacity.</summary>
/// <param name="stopping">A shutdown, which ends every search with its best so far.</param>
internal sealed class Reception(InnerServices inner, Limits limits, Admission admission, CancellationToken stopping)
{
    public ValueTask<Call> AdmitAsync(ServerCallContext context, V1.Account? account)
    {
        var parts = Parts.Of(account).GetEnumerator();
        return AdmitAsync(context, Memory.OfRequest(account), isUpload: false, _ => new(parts.MoveNext() ? parts.Current : null));
    }

    public ValueTask<Call> AdmitAsync(ServerCallContext context, IAsyncStreamReader<V1.UploadRequest> upload) =>
        AdmitAsync(context, Memory.OfUpload, isUpload: true, async idle => await upload.MoveNext(idle) ? upload.Current : null);

    private async ValueTask<Call> AdmitAsync(
        ServerCallContext context, long bytes, bool isUpload, Func<CancellationToken, ValueTask<V1.UploadRequest?>> nextPart) =>
        new(context, await admission.EnterAsync(bytes, context.CancellationToken), nextPart)
        {
            Inner = inner,
            Limits = limits,
            IsUpload = isUpload,
            Stopping = stopping,
        };
}
