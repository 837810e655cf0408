using Budget.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Budget.Services.Uniform;

/// <summary>Puts the uniform service in a host: its own, or the command line's.</summary>
internal static class UniformRegistration
{
    public static IServiceCollection AddUniform(this IServiceCollection services, Capacity capacity) =>
        services.AddGuarded(_ => new UniformService(new("uniform", capacity)));

    public static void MapUniform(this IEndpointRouteBuilder routes) => routes.MapGrpcService<UniformService>();
}
