using System.Diagnostics;

namespace Budget.Benchmarks;

/// <summary>The whole of a small run, from starting the process to its exit.</summary>
internal sealed class StartUp : IBenchmark
{
    private const int Runs = 15;

    public int Position => 120;

    public IEnumerable<Row> Run()
    {
        var checkout = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(checkout.FullName, "Budget.sln")))
        {
            checkout = checkout.Parent!;
        }

        var scratch = Directory.CreateTempSubdirectory("budget-empty-");
        try
        {
            string empty = BuildEmpty(scratch.FullName), tool = Path.Combine(checkout.FullName, "clients/cli/bin/Release/net10.0/budget");
            string[] example = ["optimize", Path.Combine(checkout.FullName, "examples/keywords.csv"), "--budget", "500"];

            // In turns, so that a change in the machine's speed falls on both.
            var times = Enumerable.Range(0, Runs).Select(_ => (Ours: Seconds(tool, example), Theirs: Seconds(empty))).ToArray();
            return
            [
                new(
                    "`budget optimize` on the README's example",
                    "an empty .NET program",
                    times.Select(time => time.Ours).Order().ElementAt(Runs / 2),
                    times.Select(time => time.Theirs).Order().ElementAt(Runs / 2),
                    MostRatio: 10),
            ];
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string BuildEmpty(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(Path.Combine(folder, "empty.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
              </PropertyGroup>
            </Project>
            """);
        Seconds("dotnet", "build", folder, "-c", "Release", "--disable-build-servers");
        return Path.Combine(folder, "bin/Release/net10.0/empty");
    }

    private static double Seconds(string program, params string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? Stopwatch.GetElapsedTime(start).TotalSeconds
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {output}");
    }
}
