namespace Budget.Core;

/// <summary>An allowance of work. It counts steps and not seconds, so a search takes the same path on any machine.</summary>
internal sealed class Effort(Clock clock, long limit = long.MaxValue, Effort? whole = null)
{
    public Clock Clock => clock;

    public long Spent { get; private set; }

    public bool IsOver => Spent > limit || (whole?.IsOver ?? clock.HasExpired);

    /// <summary>An allowance within this one.</summary>
    public Effort Part(long steps) => new(clock, steps, this);

    public void Spend(long steps)
    {
        Spent += steps;
        whole?.Spend(steps);
    }
}
