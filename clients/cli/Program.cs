using System.Runtime.InteropServices;
using Budget.Cli;
using Budget.Cli.Terminal;

var host = Tool.StartHost(args);
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return await Tool.RunAsync(args, Shell.OfProcess(interrupt.Token), host);

// The first signal asks for the best plan so far. A second one ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !interrupt.IsCancellationRequested;
    _ = interrupt.CancelAsync();
}
