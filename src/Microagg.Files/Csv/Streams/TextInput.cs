using System.Text;
using Microagg.Files.Messages;
using Microagg.Parquet.Files;

namespace Microagg.Files.Csv.Streams;

/// <summary>A text file as bytes that can be parted at ASCII characters, whatever its encoding.</summary>
internal sealed class TextInput
{
    private const int HeadLength = 4096;
    private const int EstimatedBytes = 1 << 20;

    private readonly InputFile _file;

    public TextInput(string path, string? encodingName)
    {
        _file = new InputFile(path);
        Encoding = _file.Read(file => TextEncoding.Detect(HeadOf(file, HeadLength), encodingName));
    }

    public TextEncoding Encoding { get; }

    public static InvalidDataException BadlyEncoded() =>
        new($"It is not valid text in its encoding. Name another with {FileSetting.Encoding}.");

    /// <summary>Runs one pass over the text. Damage is reported with the file's name.</summary>
    public TResult Read<TResult>(Func<Stream, TResult> pass) =>
        _file.Read(file =>
        {
            file.ReadExactly(new byte[Encoding.Mark.Length]);
            try
            {
                return pass(Encoding.Around(file));
            }
            catch (DecoderFallbackException)
            {
                throw BadlyEncoded();
            }
        });

    public MicroaggregationException Unreadable(InvalidDataException damage) => _file.Unreadable(damage);

    public long EstimateLines() =>
        _file.Read(file =>
        {
            ReadOnlySpan<byte> head = HeadOf(file, EstimatedBytes);
            int lines = Math.Max(head.Count((byte)'\n'), head.Count((byte)'\r'));
            return (long)((double)file.Length / file.Position * Math.Max(lines, 1));
        });

    /// <summary>Makes a file that takes such bytes, and stores them as this one does.</summary>
    public Stream CreateLike(string path)
    {
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None);
        file.Write(Encoding.Mark);
        return Encoding.Around(file);
    }

    private static ReadOnlySpan<byte> HeadOf(Stream stream, int length)
    {
        byte[] head = new byte[length];
        return head.AsSpan(0, stream.ReadAtLeast(head, length, throwOnEndOfStream: false));
    }
}
