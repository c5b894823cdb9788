using System.Runtime.InteropServices;
using Microagg.Cli;
using Microagg.Cli.Terminal;

// A launcher may pass one interruption on twice, so only a later one ends the process before it has cleaned up.
const int EchoMilliseconds = 1000;
long? interruptedAt = null;

WarmUp.Start(args);
using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return App.Run(args, Session.OfConsole(interruption.Token));

void Interrupt(PosixSignalContext signal)
{
    long now = Environment.TickCount64;
    interruptedAt ??= now;
    signal.Cancel = now - interruptedAt < EchoMilliseconds;
    interruption.Cancel();
}
