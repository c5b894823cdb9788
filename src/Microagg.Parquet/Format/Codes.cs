namespace Microagg.Parquet.Format;

// The names and numbers in this file are those of the format's parquet.thrift.

internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedLenByteArray,
}

internal enum Repetition
{
    Required,
    Optional,
    Repeated,
}

internal enum Codec
{
    Uncompressed,
    Snappy,
    Gzip,
    Lzo,
    Brotli,
    Lz4,
    Zstd,
    Lz4Raw,
}

internal enum PageType
{
    Data,
    Index,
    Dictionary,
    DataV2,
}

internal enum PageEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Rle = 3,
    BitPacked = 4,
    DeltaBinaryPacked = 5,
    DeltaLengthByteArray = 6,
    DeltaByteArray = 7,
    RleDictionary = 8,
    ByteStreamSplit = 9,
}

internal enum ConvertedType
{
    Utf8 = 0,
    Decimal = 5,
    Date = 6,
    TimeMillis = 7,
    TimeMicros = 8,
    TimestampMillis = 9,
    TimestampMicros = 10,
    UInt8 = 11,
    UInt64 = 14,
    Int8 = 15,
    Int64 = 18,
}

internal enum LogicalType
{
    String = 1,
    Decimal = 5,
    Date = 6,
    Time = 7,
    Timestamp = 8,
    Integer = 10,
    Null = 11,
    Float16 = 15,
}

/// <summary>The field ids of each struct.</summary>
internal static class Id
{
    public static class File
    {
        public const short Version = 1,
            Schema = 2,
            NumRows = 3,
            RowGroups = 4,
            KeyValueMetadata = 5,
            CreatedBy = 6;
        public const short ColumnOrders = 7,
            EncryptionAlgorithm = 8;
    }

    public static class Element
    {
        public const short Type = 1,
            TypeLength = 2,
            Repetition = 3,
            Name = 4,
            NumChildren = 5,
            ConvertedType = 6;
        public const short Scale = 7,
            Precision = 8,
            FieldId = 9,
            LogicalType = 10;
    }

    public static class Logical
    {
        public const short Scale = 1,
            Precision = 2,
            IsAdjustedToUtc = 1,
            Unit = 2,
            BitWidth = 1,
            IsSigned = 2;
    }

    public static class RowGroup
    {
        public const short Columns = 1,
            TotalByteSize = 2,
            NumRows = 3,
            SortingColumns = 4,
            FileOffset = 5;
        public const short TotalCompressedSize = 6,
            Ordinal = 7;
    }

    public static class SortingColumn
    {
        public const short ColumnIndex = 1;
    }

    public static class Chunk
    {
        public const short FilePath = 1,
            FileOffset = 2,
            MetaData = 3,
            OffsetIndexOffset = 4,
            OffsetIndexLength = 5;
        public const short ColumnIndexOffset = 6,
            ColumnIndexLength = 7,
            CryptoMetadata = 8,
            EncryptedMetadata = 9;
    }

    public static class Column
    {
        public const short Type = 1,
            Encodings = 2,
            PathInSchema = 3,
            Codec = 4,
            NumValues = 5,
            TotalUncompressedSize = 6;
        public const short TotalCompressedSize = 7,
            KeyValueMetadata = 8,
            DataPageOffset = 9,
            DictionaryPageOffset = 11;
        public const short Statistics = 12,
            EncodingStats = 13,
            BloomFilterOffset = 14,
            BloomFilterLength = 15;
        public const short SizeStatistics = 16,
            GeospatialStatistics = 17;
    }

    public static class Statistics
    {
        public const short Max = 1,
            Min = 2,
            NullCount = 3,
            MaxValue = 5,
            MinValue = 6,
            NaNCount = 9;
    }

    public static class ColumnOrder
    {
        public const short Ieee754TotalOrder = 2;
    }

    public static class KeyValue
    {
        public const short Key = 1,
            Value = 2;
    }

    public static class Page
    {
        public const short Type = 1,
            UncompressedSize = 2,
            CompressedSize = 3,
            Crc = 4,
            Data = 5,
            Dictionary = 7,
            DataV2 = 8;
    }

    /// <summary>The first two fields are those of a dictionary page, too.</summary>
    public static class DataPage
    {
        public const short NumValues = 1,
            Encoding = 2,
            DefinitionLevelEncoding = 3,
            RepetitionLevelEncoding = 4;
    }

    public static class DataPageV2
    {
        public const short Encoding = 4,
            DefinitionLevelsLength = 5,
            RepetitionLevelsLength = 6,
            IsCompressed = 7;
    }

    public static class OffsetIndex
    {
        public const short PageLocations = 1,
            Offset = 1;
    }

    public static class BloomFilter
    {
        public const short NumBytes = 1;
    }
}
