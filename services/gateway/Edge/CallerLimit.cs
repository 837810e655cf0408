using System.Runtime.InteropServices;
using Budget.Hosting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Budget.Services.Gateway;

/// <summary>Limits each caller's open calls. It refuses before the request is read, so that a flood costs little.</summary>
internal sealed class CallerLimit(Limit limit)
{
    private readonly Dictionary<string, int> callsOf = [];

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        bool isHealthCheck = http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        string caller = http.User.Identity is { IsAuthenticated: true } identity
            ? $"{identity.AuthenticationType} {identity.Name}"
            : $"{http.Connection.RemoteIpAddress}";
        if (isHealthCheck)
        {
            await next(http);
        }
        else if (!TryAdd(caller, 1))
        {
            await http.RefuseAsync(Errors.TooManyCalls(limit));
        }
        else
        {
            try
            {
                await next(http);
            }
            finally
            {
                TryAdd(caller, -1);
            }
        }
    }

    private bool TryAdd(string caller, int change)
    {
        lock (callsOf)
        {
            ref int calls = ref CollectionsMarshal.GetValueRefOrAddDefault(callsOf, caller, out _);
            if (calls + change > limit.Most)
            {
                return false;
            }

            if ((calls += change) == 0)
            {
                callsOf.Remove(caller);
            }

            return true;
        }
    }
}
