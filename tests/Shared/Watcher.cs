namespace Microagg.Testing;

/// <summary>Takes progress on the reporting thread, where <see cref="Progress{T}"/> would post it.</summary>
internal sealed class Watcher(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
