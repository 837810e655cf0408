namespace Budget.Core;

/// <summary>The quantity to maximise. The solvers call it gain.</summary>
public enum Objective
{
    /// <summary>Clicks.</summary>
    Clicks = 0,

    /// <summary>The worth of the clicks.</summary>
    Value = 1,
}
