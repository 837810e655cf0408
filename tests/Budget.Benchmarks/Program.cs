using BenchmarkDotNet.Running;
using Budget.Benchmarks;

if (args is ["kernels", .. var rest])
{
    BenchmarkSwitcher.FromAssembly(typeof(Row).Assembly).Run(rest.Length > 0 ? rest : ["--filter", "*"]);
    return;
}

// Any words choose the benchmarks whose class name holds one of them.
var benchmarks = typeof(Row).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Where(type => args.Length == 0 || args.Any(word => type.Name.Contains(word, StringComparison.OrdinalIgnoreCase)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Position);
Console.WriteLine("| Job | Against | Ours | Theirs | Ratio | Target |");
Console.WriteLine("|---|---|---|---|---|---|");
foreach (var row in benchmarks.SelectMany(benchmark => benchmark.Run()))
{
    Console.WriteLine(row);
}
