using Budget.Hosting;
using Budget.Services.Landscape;

return await ServiceHost.RunAsync(args, settings =>
{
    var builder = ServiceHost.CreateInnerBuilder("landscape", defaultPort: 5052, settings);
    builder.Services.AddLandscape(settings.SolverCapacity());
    var app = builder.Build();
    app.MapLandscape();
    return app;
});
