using System.Collections.Concurrent;
using System.Net;
using Budget.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Budget.Cli.Tests.Support;

/// <summary>A gateway on a free loopback port that reads each upload, and answers as the test says.</summary>
internal sealed class ScriptedGateway : BudgetService.BudgetServiceBase, IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly Script script;

    private ScriptedGateway(Script script)
    {
        this.script = script;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(
            kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(this).AddGrpc();
        app = builder.Build();
        app.MapGrpcService<ScriptedGateway>();
    }

    /// <param name="attempt">From one.</param>
    public delegate Task Script(int attempt, Func<OptimizeResponse, Task> send, CancellationToken cancelled);

    public string Url => app.Urls.Single();

    public ConcurrentQueue<(Metadata Headers, List<UploadRequest> Parts)> Uploads { get; } = new();

    public static async Task<ScriptedGateway> StartAsync(Script script)
    {
        var gateway = new ScriptedGateway(script);
        await gateway.app.StartAsync();
        return gateway;
    }

    public override async Task Upload(
        IAsyncStreamReader<UploadRequest> requestStream, IServerStreamWriter<UploadResponse> responseStream, ServerCallContext context)
    {
        Uploads.Enqueue((context.RequestHeaders, await requestStream.ReadAllAsync().ToListAsync()));
        await script(Uploads.Count, response => responseStream.WriteAsync(new() { Optimize = response }), context.CancellationToken);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
