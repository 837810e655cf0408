namespace Budget.Cli.Input;

/// <summary>The cells of delimited text or of a sheet, one row at a time.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The line on which the row starts, from one.</summary>
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>Why the row could not be split into cells.</summary>
    public string? Problem { get; protected set; }

    /// <summary>Zero for a sheet.</summary>
    public char Separator { get; protected init; }

    /// <summary>A cell without the space around it, valid until the next row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Next();

    /// <summary>The cell is stored as a number, so its text has a decimal point whatever the file's other cells have.</summary>
    public virtual bool IsNumber(int column) => false;

    public abstract void Dispose();

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public int FilledCount()
    {
        int count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
        {
            count--;
        }

        return count;
    }
}
