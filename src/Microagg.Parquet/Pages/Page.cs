using Microagg.Parquet.Format;
using Microagg.Parquet.Thrift;

namespace Microagg.Parquet.Pages;

/// <summary>A page's header, and where it lies in the file.</summary>
internal sealed record Page(ThriftStruct Header, long Start, long BodyStart)
{
    public const int Largest = 1 << 30;

    public PageType Type => (PageType)Header.Size(Id.Page.Type);

    public bool IsData => Type is PageType.Data or PageType.DataV2;

    public int StoredSize => Header.Size(Id.Page.CompressedSize);

    public long End => BodyStart + StoredSize;

    /// <summary>The header of its kind of page.</summary>
    public ThriftStruct Details =>
        Header.Struct(
            Type switch
            {
                PageType.Data => Id.Page.Data,
                PageType.DataV2 => Id.Page.DataV2,
                _ => Id.Page.Dictionary,
            }
        ) ?? throw ThriftStruct.Missing();

    public int Values => Details.Size(Id.DataPage.NumValues);

    public PageEncoding Encoding =>
        (PageEncoding)Details.Size(Type is PageType.DataV2 ? Id.DataPageV2.Encoding : Id.DataPage.Encoding);

    /// <summary>A chunk's pages, found from their headers, since some writers understate its length.</summary>
    public static IEnumerable<Page> Walk(ParquetFile file, ColumnChunk chunk)
    {
        if (chunk.Start is not { } offset)
            yield break;

        long limit = file.LimitOf(offset);
        for (long left = chunk.Values; left != 0;)
        {
            var page = new Page(file.ReadStruct(offset, limit, out int headerLength), offset, offset + headerLength);
            if ((offset = page.End) > limit || (left -= page.IsData ? page.Values : 0) < 0)
                throw new InvalidDataException(
                    $"A page of column '{chunk.Column.Name}' runs past the end of its chunk."
                );
            yield return page;
        }
    }
}
