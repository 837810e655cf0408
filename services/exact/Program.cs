using Budget.Hosting;
using Budget.Services.Exact;

return await ServiceHost.RunAsync(args, settings =>
{
    var builder = ServiceHost.CreateInnerBuilder("exact", defaultPort: 5054, settings);
    builder.Services.AddExact(settings.SolverCapacity());
    var app = builder.Build();
    app.MapExact();
    return app;
});
