using System.Runtime.InteropServices;
using Budget.Cli;
using Budget.Cli.Terminal;

var host = Tool.StartHost(args);
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // The first Ctrl-C asks for the best plan so far. A second one ends the process.
    signal.Cancel = !interrupt.IsCancellationRequested;
    _ = interrupt.CancelAsync();
});
return await Tool.RunAsync(args, Shell.OfProcess(interrupt.Token), host);
