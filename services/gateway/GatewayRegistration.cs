using Budget.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Budget.Services.Gateway;

/// <summary>Puts the gateway's gRPC service in a host. <see cref="GatewayHost"/> adds what a public one needs.</summary>
internal static class GatewayRegistration
{
    public static IServiceCollection AddGateway(this IServiceCollection services, InnerServices inner, Limits limits, Capacity capacity) =>
        services.AddGuarded(
            provider => new GatewayService(
                new(inner, limits, new("gateway", capacity), provider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping)),
            limits.MessageBytes);

    public static void MapGateway(this IEndpointRouteBuilder routes) => routes.MapGrpcService<GatewayService>();
}
