using Budget.Hosting;
using Budget.Services.Gateway;

return await ServiceHost.RunAsync(args, settings => GatewayHost.Build(settings, InnerServices.From(settings)));
