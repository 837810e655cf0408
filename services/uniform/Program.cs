using Budget.Hosting;
using Budget.Services.Uniform;

return await ServiceHost.RunAsync(args, settings =>
{
    var builder = ServiceHost.CreateInnerBuilder("uniform", defaultPort: 5053, settings);
    builder.Services.AddUniform(settings.SolverCapacity());
    var app = builder.Build();
    app.MapUniform();
    return app;
});
