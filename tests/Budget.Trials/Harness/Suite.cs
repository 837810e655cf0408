namespace Budget.Trials;

/// <summary>The four services as processes. Disposing it ends them all.</summary>
internal sealed class Suite : IDisposable
{
    private readonly List<ServiceProcess> all = [];
    private string[] settings = [];

    public ServiceProcess Gateway { get; private set; } = null!;

    public V1.BudgetService.BudgetServiceClient Client => Gateway.Client;

    public ServiceProcess[] All
    {
        get
        {
            lock (all)
            {
                return [.. all];
            }
        }
    }

    /// <summary>The replicas of Gateway, Landscape, Uniform or Exact.</summary>
    public ServiceProcess[] this[string service] => Array.FindAll(All, replica => replica.Name == $"Budget.{service}");

    /// <param name="replicas">Of each inner service.</param>
    /// <param name="settings">For every process, each as NAME=value.</param>
    public static async Task<Suite> StartAsync(int replicas = 1, params string[] settings)
    {
        var suite = new Suite { settings = settings };
        try
        {
            string[] inner = ["Landscape", "Uniform", "Exact"];
            await Task.WhenAll(inner.SelectMany(service => Enumerable.Range(0, replicas).Select(_ => suite.AddAsync(service))));
            suite.settings = [
                .. inner.Select(
                    service => $"BUDGET_{service.ToUpperInvariant()}_URL={string.Join(',', suite[service].Select(one => one.GrpcUrl))}"),
                .. settings];
            suite.Gateway = await suite.AddAsync("Gateway");
            return suite;
        }
        catch
        {
            suite.Dispose();
            throw;
        }
    }

    /// <summary>Starts one more process. A gateway calls the suite's first inner services unless told otherwise.</summary>
    public async Task<ServiceProcess> AddAsync(string service, params string[] more)
    {
        var started = await ServiceProcess.StartAsync([$"Budget.{service}"], [.. settings, .. more]);
        lock (all)
        {
            all.Add(started);
        }

        return started;
    }

    public void RequireNoErrors()
    {
        string[] errors = [.. All.SelectMany(service => service.Errors)];
        Audit.Require(errors.Length == 0, $"no service logged an error:\n{string.Join('\n', errors.Take(5))}");
    }

    public void Dispose() => Array.ForEach(All, service => service.Dispose());
}
