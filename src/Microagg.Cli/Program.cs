using System.Runtime.InteropServices;
using Microagg.Cli;
using Microagg.Cli.Terminal;

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return App.Run(args, Session.OfConsole(interruption.Token));

void Interrupt(PosixSignalContext signal)
{
    // Reading and writing stop at once and clean up. A long solve does not look up, and has written nothing yet.
    signal.Cancel = true;
    interruption.Cancel();
    Task.Delay(TimeSpan.FromSeconds(2))
        .ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
}
