namespace Budget.Synthetic;

/// <summary>Distinct searches of two to four words, drawn by Zipf's law, and keywords cut from them.</summary>
internal sealed class Phrases
{
    private readonly Random random;
    private readonly List<int[]> phrases = [];

    public Phrases(Random random, int words, int count)
    {
        (this.random, WordCount) = (random, words);
        double total = 0;
        double[] cumulative = [.. Enumerable.Range(1, words).Select(rank => total += Math.Pow(rank, -0.9))];
        for (HashSet<string> seen = []; phrases.Count < count;)
        {
            int[] phrase = [.. Enumerable.Range(0, 2 + random.Next(2) + random.Next(2))
                .Select(_ => Array.BinarySearch(cumulative, total * random.NextDouble()) is var at && at < 0 ? ~at : at).Distinct()];
            if (seen.Add(string.Join(' ', phrase)))
            {
                phrases.Add(phrase);
            }
        }
    }

    public int WordCount { get; }

    /// <summary>Each phrase that one of that many keywords matches. A keyword is a whole phrase, or one or two of its words.</summary>
    public IEnumerable<(int[] Words, int[] Keywords)> MatchedBy(int keywords)
    {
        // A whole phrase is known by its number and −1; a broad keyword by its words in order, the same twice if it has one.
        Dictionary<(int, int), int> numbers = [];
        while (numbers.Count < keywords)
        {
            int phrase = random.Next(phrases.Count), kind = random.Next(100);
            int[] words = [.. phrases[phrase]];
            random.Shuffle(words);
            int other = kind < 8 ? words[0] : words[^1];
            numbers.TryAdd(kind >= 65 ? (phrase, -1) : (Math.Min(words[0], other), Math.Max(words[0], other)), numbers.Count);
        }

        return phrases
            .Select((words, phrase) => (words, Keywords: words.SelectMany(a => words.Where(b => a <= b).Select(b => (a, b)))
                .Append((phrase, -1))
                .Where(numbers.ContainsKey).Select(key => numbers[key]).Order().ToArray()))
            .Where(match => match.Keywords.Length > 0);
    }
}
