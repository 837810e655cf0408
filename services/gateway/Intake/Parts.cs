using Budget.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;

namespace Budget.Services.Gateway;

/// <summary>An account in one message, as the upload that would carry it.</summary>
internal static class Parts
{
    private const int RowsPerPart = 2000;

    public static IEnumerable<UploadRequest> Of(Account? account) =>
        account is null ? [] : Matches(account.Matches).Concat(Landscapes(account.Landscapes)).Concat(Auctions(account.Auctions));

    /// <summary>The reader knows a name that is sent again, so these need not be numbered twice.</summary>
    private static IEnumerable<UploadRequest> Matches(RepeatedField<Match> matches)
    {
        var columns = new MatchColumns();
        foreach (var match in matches)
        {
            foreach (string query in match.Queries)
            {
                columns.KeywordIndexes.Add((uint)columns.NewKeywords.Count);
                columns.QueryIndexes.Add((uint)columns.NewQueries.Count);
                columns.NewQueries.Add(query);
            }

            columns.NewKeywords.Add(match.Keyword);
        }

        return matches.Count == 0 ? [] : [new() { MatchColumns = columns }];
    }

    private static IEnumerable<UploadRequest> Landscapes(RepeatedField<V1.Landscape> landscapes)
    {
        for (int first = 0, end = 0; first < landscapes.Count; first = end)
        {
            int rows = 0;
            for (; end < landscapes.Count && landscapes[end].HasQuery == landscapes[first].HasQuery && rows < RowsPerPart; end++)
            {
                rows += landscapes[end].Points.Count;
            }

            yield return new() { LandscapeColumns = ColumnsOf(UnsafeCollectionOperations.AsSpan(landscapes)[first..end], rows) };
        }
    }

    private static LandscapeColumns ColumnsOf(ReadOnlySpan<V1.Landscape> landscapes, int rows)
    {
        var columns = new LandscapeColumns { PerQuery = landscapes[0].HasQuery };
        Span<long> bids = Sized(columns.BidMicros, rows), costs = Sized(columns.CostMicros, rows);
        Span<double> clicks = Sized(columns.Clicks, rows), values = Sized(columns.Values, rows);
        int row = 0;
        foreach (var landscape in landscapes)
        {
            columns.Names.Add(columns.PerQuery ? landscape.Query : landscape.Keyword);
            columns.PointCounts.Add((uint)landscape.Points.Count);
            foreach (var point in UnsafeCollectionOperations.AsSpan(landscape.Points))
            {
                (bids[row], costs[row], clicks[row], values[row]) = (point.BidMicros, point.CostMicros, point.Clicks, point.Value);
                row++;
            }
        }

        return columns;
    }

    private static Span<T> Sized<T>(RepeatedField<T> column, int count)
    {
        UnsafeCollectionOperations.SetCount(column, count);
        return UnsafeCollectionOperations.AsSpan(column);
    }

    private static IEnumerable<UploadRequest> Auctions(RepeatedField<Auction> auctions) => auctions.Chunk(RowsPerPart / 8)
        .Select(some => new UploadRequest
        {
            AuctionColumns = new()
            {
                Queries = { some.Select(auction => auction.Query) },
                SlotCounts = { some.Select(auction => (uint)auction.Slots.Count) },
                Searches = { some.Select(auction => auction.HasSearches ? auction.Searches : 1) },
                ValuesPerClick = { some.Select(auction => auction.ValuePerClick) },
                CompetitorBidMicros = { some.SelectMany(auction => auction.Slots, (_, slot) => slot.CompetitorBidMicros) },
                Ctrs = { some.SelectMany(auction => auction.Slots, (_, slot) => slot.Ctr) },
            },
        });
}
