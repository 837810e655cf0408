using Budget.Hosting;
using Budget.Services.Exact;
using Budget.Services.Gateway;
using Budget.Services.Landscape;
using Budget.Services.Uniform;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;

namespace Budget.Cli.Embedded;

/// <summary>The four services in this process, for one command. They speak gRPC, as they do anywhere else.</summary>
internal sealed class EmbeddedHost : IAsyncDisposable
{
    private readonly PrivateSocket socket = new();
    private readonly WebApplication app;

    private EmbeddedHost()
    {
        Channel = socket.CreateChannel();
        var builder = socket.CreateBuilder();
        builder.AddTelemetryIfAsked("cli", new(Environment.GetEnvironmentVariable));
        var capacity = new Capacity(MemoryBytes: long.MaxValue / 2, Calls: int.MaxValue, QueueLength: 0, ReturnsMemory: false);
        builder.Services.AddLandscape(capacity).AddUniform(capacity).AddExact(capacity).AddGateway(InnerServices.At(Channel), Limits.Highest, capacity);
        app = builder.Build();
        app.MapLandscape();
        app.MapUniform();
        app.MapExact();
        app.MapGateway();
    }

    /// <summary>To the gateway.</summary>
    public GrpcChannel Channel { get; }

    /// <summary>Returns at once, so that the caller can read its files meanwhile.</summary>
    public static Task<EmbeddedHost> StartAsync() => Task.Run(async () =>
    {
        var host = new EmbeddedHost();
        await host.app.StartAsync();
        return host;
    });

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await app.DisposeAsync();
        socket.Dispose();
    }
}
