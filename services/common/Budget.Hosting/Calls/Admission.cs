namespace Budget.Hosting;

/// <summary>What one service may use at once.</summary>
/// <param name="Calls">How many calls may run.</param>
/// <param name="QueueLength">How many more may wait.</param>
/// <param name="ReturnsMemory">Hand memory back to the system when idle after a large call, as a long-lived process should.</param>
internal sealed record Capacity(long MemoryBytes, int Calls, int QueueLength, bool ReturnsMemory = true);

/// <summary>Lets calls in, first come first served, while their estimated memory fits, behind a bounded queue.</summary>
internal sealed class Admission(string service, Capacity capacity)
{
    private const long LargeCall = 64 << 20;

    private readonly Lock gate = new();
    private readonly LinkedList<(long Bytes, TaskCompletionSource Turn)> queue = [];
    private readonly KeyValuePair<string, object?> tag = new("budget.service", service);
    private long used, peak;
    private int running;
    private bool hasGarbage;

    /// <param name="patience">The longest wait in the queue; ten seconds if null.</param>
    /// <exception cref="Grpc.Core.RpcException">The call can never fit, the queue is full, or its turn did not come.</exception>
    public async ValueTask<Lease> EnterAsync(long bytes, CancellationToken cancellation, TimeSpan? patience = null)
    {
        Prepare(bytes);
        LinkedListNode<(long Bytes, TaskCompletionSource Turn)> place;
        lock (gate)
        {
            if (queue.Count == 0 && TryStart(bytes))
            {
                return new(this, bytes);
            }

            place = queue.Count < capacity.QueueLength
                ? queue.AddLast((bytes, new(TaskCreationOptions.RunContinuationsAsynchronously)))
                : throw Errors.Overloaded(service);
        }

        Telemetry.QueueDepth.Add(1, tag);
        await place.Value.Turn.Task.WaitAsync(patience ?? TimeSpan.FromSeconds(10), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Telemetry.QueueDepth.Add(-1, tag);
        lock (gate)
        {
            if (place.List is null)
            {
                return new(this, bytes);
            }

            queue.Remove(place);
            StartWaiting();
        }

        cancellation.ThrowIfCancellationRequested();
        throw Errors.Overloaded(service);
    }

    private void Prepare(long bytes)
    {
        if (bytes > capacity.MemoryBytes)
        {
            throw Errors.AccountTooLarge(service, capacity.MemoryBytes);
        }

        // Left to itself, the collector would let this call's columns pile up on those of the last large one.
        if (bytes >= LargeCall && Interlocked.Exchange(ref hasGarbage, false))
        {
            GC.Collect();
        }
    }

    private bool TryStart(long bytes)
    {
        bool started = running < capacity.Calls && TryUse(bytes);
        running += started ? 1 : 0;
        return started;
    }

    private bool TryUse(long bytes)
    {
        if (bytes > capacity.MemoryBytes - used)
        {
            return false;
        }

        peak = Math.Max(peak, used += bytes);
        Telemetry.AdmittedMemory.Add(bytes, tag);
        return true;
    }

    private void StartWaiting()
    {
        while (queue.First is { } first && TryStart(first.Value.Bytes))
        {
            queue.RemoveFirst();
            first.Value.Turn.SetResult();
        }
    }

    private void Grow(long from, long to)
    {
        Prepare(to);
        lock (gate)
        {
            if (!TryUse(to - from))
            {
                throw Errors.Overloaded(service);
            }
        }
    }

    private void Leave(long bytes)
    {
        lock (gate)
        {
            running--;
            hasGarbage |= bytes >= 4 * LargeCall;
            TryUse(-bytes);
            StartWaiting();
            if (running == 0 && peak >= LargeCall && capacity.ReturnsMemory)
            {
                peak = 0;
                _ = ReturnMemoryAsync();
            }
        }
    }

    /// <summary>An idle process never collects, and would otherwise keep its largest call's heap for ever.</summary>
    private async Task ReturnMemoryAsync()
    {
        await Task.Delay(TimeSpan.FromSeconds(2));
        lock (gate)
        {
            if (running > 0)
            {
                peak = LargeCall;
                return;
            }
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    /// <summary>One admitted call's part of the capacity.</summary>
    internal sealed class Lease(Admission admission, long bytes) : IDisposable
    {
        /// <summary>For an upload, whose size shows only as it arrives. It never waits: two that did could block each other.</summary>
        public void Grow(long more)
        {
            admission.Grow(bytes, bytes + more);
            bytes += more;
        }

        public void Dispose() => admission.Leave(bytes);
    }
}
