using System.IO.Compression;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Microagg.Files.Csv.Streams;

/// <summary>How a text file is compressed as a whole.</summary>
internal sealed class Packing(string name, Func<Stream, Stream> unpack, Func<Stream, Stream> pack)
{
    private static readonly Packing None = new("text", file => new ReadingStream(file.Read), file => file);
    private static readonly Packing Gzip = new("gzip", UnpackGzip, PackGzip);
    private static readonly Packing Zstandard = new("Zstandard", UnpackZstandard, PackZstandard);

    public static Packing Of(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0x1F, 0x8B, ..] => Gzip,
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstandard,
            _ => None,
        };

    /// <summary>Null if the name does not say.</summary>
    public static Packing? PromisedBy(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gz" or ".gzip" => Gzip,
            ".zst" or ".zstd" => Zstandard,
            ".csv" or ".tsv" or ".txt" => None,
            _ => null,
        };

    /// <summary>The content of a file, which stays open.</summary>
    public Stream Unpack(Stream file)
    {
        Stream content = unpack(file);
        return new ReadingStream(Read, content);

        int Read(Span<byte> buffer)
        {
            try
            {
                return content.Read(buffer);
            }
            catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException or ZstdException)
            {
                throw new InvalidDataException($"Its {name} data is damaged or cut short.", damage);
            }
        }
    }

    /// <summary>A stream that writes to a file, and closes it.</summary>
    public Stream Pack(Stream file) => pack(file);

    /// <summary>
    /// GZipStream takes a file that is cut short for a whole one. So it gets one byte more than there is: after whole
    /// data it stops at that byte, and otherwise it asks again.
    /// </summary>
    private static GZipStream UnpackGzip(Stream file)
    {
        bool isPastEnd = false;
        return new GZipStream(new ReadingStream(ReadPadded), CompressionMode.Decompress);

        int ReadPadded(Span<byte> buffer)
        {
            if (isPastEnd)
                throw new EndOfStreamException();

            int length = file.Read(buffer);
            if (length > 0)
                return length;

            isPastEnd = true;
            buffer[0] = 0;
            return 1;
        }
    }

    private static GZipStream PackGzip(Stream file) => new(file, CompressionLevel.Optimal);

    private static DecompressionStream UnpackZstandard(Stream file)
    {
        // The largest window that the format has.
        const int MostWindowBits = 31;
        var content = new DecompressionStream(file, checkEndOfStream: true, leaveOpen: true);
        content.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, Environment.Is64BitProcess ? MostWindowBits : 0);
        return content;
    }

    private static CompressionStream PackZstandard(Stream file)
    {
        var content = new CompressionStream(file, Compressor.DefaultCompressionLevel, leaveOpen: false);
        content.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return content;
    }
}
