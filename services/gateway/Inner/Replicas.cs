using Budget.Hosting;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Budget.Services.Gateway;

/// <summary>Channels that take a service's replicas in turn, and notice quickly when they come and go.</summary>
internal static class Replicas
{
    /// <param name="addresses">A <c>dns:///</c> name that stands for every replica, or their URLs with commas between.</param>
    public static GrpcChannel Channel(string setting, string addresses, TimeSpan dnsRefresh)
    {
        bool isDns = addresses.StartsWith("dns:///", StringComparison.Ordinal);
        BalancerAddress[] replicas = [.. (isDns ? [$"http://{addresses["dns:///".Length..]}"] : addresses.Split(',')).Select(address =>
            Uri.TryCreate(address.Trim(), UriKind.Absolute, out var url) && url is { Scheme: "http", PathAndQuery: "/" }
                ? new BalancerAddress(url.IdnHost, url.Port)
                : throw new SettingsException(
                    $"{setting} must be http://host:port, several such with commas between, or dns:///host:port."))];
        ResolverFactory resolver = isDns ? new DnsResolverFactory(dnsRefresh) : new StaticResolverFactory(_ => replicas);
        return GrpcChannel.ForAddress(isDns ? addresses : "static:///replicas", new()
        {
            Credentials = ChannelCredentials.Insecure,
            ServiceProvider = new ServiceCollection().AddSingleton(resolver).BuildServiceProvider(),
            ServiceConfig = new() { LoadBalancingConfigs = { new RoundRobinConfig() } },
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
            MaxReceiveMessageSize = null,
            HttpHandler = Handler(),
        });
    }

    public static SocketsHttpHandler Handler() => new()
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        EnableMultipleHttp2Connections = true,
        InitialHttp2StreamWindowSize = 1 << 20,
        ConnectTimeout = TimeSpan.FromSeconds(5),

        // A replica whose machine is lost closes nothing, and only a ping can tell.
        KeepAlivePingDelay = TimeSpan.FromSeconds(5),
        KeepAlivePingTimeout = TimeSpan.FromSeconds(15),
        KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,

        // Stages name their own span as the parent, since those of the client libraries are not exported.
        ActivityHeadersPropagator = null,
    };
}
