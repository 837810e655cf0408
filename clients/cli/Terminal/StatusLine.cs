using System.Diagnostics;
using System.Globalization;

namespace Budget.Cli.Terminal;

/// <summary>One line that shows what a long run is doing. It appears only on a terminal, after a moment, and leaves no trace.</summary>
internal sealed class StatusLine : IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏", Erase = "\r\u001b[K";

    private readonly Shell shell;
    private readonly Timer? timer;
    private readonly Lock gate = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private volatile string text;
    private int frames;
    private bool ended;

    public StatusLine(Shell shell, string text)
    {
        (this.shell, this.text) = (shell, text);
        if (shell is { ErrorWidth: not null, Ansi: true })
        {
            timer = new Timer(_ => Draw(), null, dueTime: 500, period: 100);
        }
    }

    public void Show(string status) => text = status;

    /// <summary>Gives a warning a line of its own.</summary>
    public void Warn(string message)
    {
        lock (gate)
        {
            Clear();
            shell.Warn(message);
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            ended = true;
            Clear();
        }
    }

    private void Clear() => shell.Error.Write(frames > 0 ? Erase : "");

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                string line = string.Create(
                    CultureInfo.InvariantCulture, $"{Spinner[frames++ % Spinner.Length]} {seconds,4:0.0} s  {text}");
                shell.Error.Write(Erase + line[..Math.Min(line.Length, shell.ErrorWidth!.Value - 1)]);
            }
        }
    }
}
