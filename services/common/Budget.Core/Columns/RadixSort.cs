using System.Numerics;

namespace Budget.Core;

/// <summary>Sorts non-negative keys with an index each, in linear time.</summary>
internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int FewKeys = 48;

    public static void Sort(Span<long> keys, Span<int> items)
    {
        if (keys.Length <= FewKeys)
        {
            InsertionSort(keys, items);
            return;
        }

        Sort(keys, items, GC.AllocateUninitializedArray<long>(keys.Length), GC.AllocateUninitializedArray<int>(keys.Length));
    }

    // Splitting on the leading digit first leaves parts that fit in the cache. Equal keys keep their order.
    private static void Sort(Span<long> keys, Span<int> items, Span<long> spareKeys, Span<int> spareItems)
    {
        long least = long.MaxValue, most = 0;
        foreach (long key in keys)
        {
            (least, most) = (Math.Min(least, key), Math.Max(most, key));
        }

        if (least == most)
        {
            return;
        }

        int bits = Math.Min(DigitBits, BitOperations.Log2((uint)keys.Length));
        int shift = Math.Max(0, BitOperations.Log2((ulong)(most - least)) + 1 - bits);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        foreach (long key in keys)
        {
            ends[(int)((key - least) >> shift) + 1]++;
        }

        for (int digit = 1; digit < ends.Length; digit++)
        {
            ends[digit] += ends[digit - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int to = ends[(int)((keys[i] - least) >> shift)]++;
            (spareKeys[to], spareItems[to]) = (keys[i], items[i]);
        }

        spareKeys[..keys.Length].CopyTo(keys);
        spareItems[..keys.Length].CopyTo(items);
        for (int digit = 0, start = 0; shift > 0 && digit < ends.Length - 1; start = ends[digit++])
        {
            var part = start..ends[digit];
            if (ends[digit] - start > FewKeys)
            {
                Sort(keys[part], items[part], spareKeys, spareItems);
            }
            else if (ends[digit] - start > 1)
            {
                InsertionSort(keys[part], items[part]);
            }
        }
    }

    private static void InsertionSort(Span<long> keys, Span<int> items)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            var (key, item, to) = (keys[i], items[i], i);
            for (; to > 0 && keys[to - 1] > key; to--)
            {
                (keys[to], items[to]) = (keys[to - 1], items[to - 1]);
            }

            (keys[to], items[to]) = (key, item);
        }
    }
}
