using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Microagg.Parquet.Files;
using Microagg.Tables;

namespace Microagg.Parquet.Arrow;

/// <summary>An Arrow IPC file (Feather version 2) or stream. Its copy keeps the form and the compression.</summary>
internal sealed class IpcFile : ArrowTable, ITableFile
{
    private readonly InputFile _input;
    private readonly CodecRecorder _codecs = new();
    private long? _rows;

    private IpcFile(InputFile input, Schema schema)
        : base(schema) => _input = input;

    public override long Rows => _rows ??= _input.Read(stream => Batches(stream).Sum(batch => (long)batch.Length));

    private static ReadOnlySpan<byte> FileMagic => "ARROW1"u8;

    /// <summary>Whether these first bytes are those of Arrow data, of any version.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> head) =>
        head.StartsWith(FileMagic) || head.StartsWith("FEA1"u8) || head.StartsWith<byte>([0xFF, 0xFF, 0xFF, 0xFF]);

    public static IpcFile Open(string path)
    {
        var input = new InputFile(path);
        return new IpcFile(
            input,
            input.Read(stream =>
            {
                using ArrowStreamReader reader = OpenReader(stream, new CodecRecorder());
                return Guard(() => reader.Schema ?? throw new InvalidDataException("It has no schema."));
            })
        );
    }

    public void Write(Rewrite rewrite, string output, Job job) =>
        _input.Read(stream =>
        {
            Schema schema = SchemaAfter(rewrite, job);
            var options = new IpcOptions { CompressionCodec = _codecs.Used, CompressionCodecFactory = _codecs };
            using var file = new FileStream(
                output,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1 << 16
            );
            using ArrowStreamWriter writer = IsFileForm(stream)
                ? new ArrowFileWriter(file, schema, leaveOpen: true, options)
                : new ArrowStreamWriter(file, schema, leaveOpen: true, options);
            writer.WriteStart();
            foreach (RecordBatch batch in Batches(stream))
                writer.WriteRecordBatch(Rewrite(batch, schema, rewrite));
            writer.WriteEnd();
        });

    protected override void Scan(Action<int, IArrowArray> take) =>
        _input.Read(stream =>
        {
            foreach (RecordBatch batch in Batches(stream))
                Feed(batch, take);
        });

    private static bool IsFileForm(FileStream stream)
    {
        Span<byte> head = stackalloc byte[FileMagic.Length];
        RandomAccess.Read(stream.SafeFileHandle, head, 0);
        return head.StartsWith("FEA1"u8)
                ? throw new InvalidDataException("It is Feather version 1. Save it as version 2.")
            : Recognizes(head) ? head.SequenceEqual(FileMagic)
            : throw new InvalidDataException("It is not an Arrow file.");
    }

    private static ArrowStreamReader OpenReader(FileStream stream, CodecRecorder codecs) =>
        IsFileForm(stream)
            ? new ArrowFileReader(stream, allocator: null, codecs, leaveOpen: true)
            : new ArrowStreamReader(stream, codecs, leaveOpen: true);

    /// <summary>Apache.Arrow reports damage with exceptions of every kind.</summary>
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is not InvalidDataException)
        {
            throw new InvalidDataException(
                $"It is damaged, or uses a part of Arrow that is not supported: {damage.Message}",
                damage
            );
        }
    }

    private IEnumerable<RecordBatch> Batches(FileStream stream)
    {
        using ArrowStreamReader reader = OpenReader(stream, _codecs);
        while (Guard(reader.ReadNextRecordBatch) is { } batch)
        {
            // Not disposed if it has a dictionary, which later batches share.
            using RecordBatch? owned = batch.Arrays.Any(array => HasDictionary(array.Data)) ? null : batch;
            yield return batch;
        }

        static bool HasDictionary(ArrayData data) =>
            data.Dictionary is not null || (data.Children?.Any(HasDictionary) ?? false);
    }

    /// <summary>Notes which codec the reader asks for, since it does not tell.</summary>
    private sealed class CodecRecorder : ICompressionCodecFactory
    {
        private readonly CompressionCodecFactory _factory = new();

        public CompressionCodecType? Used { get; private set; }

        public ICompressionCodec CreateCodec(CompressionCodecType compressionCodecType) =>
            CreateCodec(compressionCodecType, null);

        public ICompressionCodec CreateCodec(CompressionCodecType compressionCodecType, int? compressionLevel) =>
            _factory.CreateCodec((Used = compressionCodecType).Value, compressionLevel);
    }
}
