using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;
using static Onnx.TensorProto.Types;

namespace Microagg.ML.Onnx.Graphs;

internal static class Tensors
{
    public static DataType TypeOf<T>() =>
        Type.GetTypeCode(typeof(T)) switch
        {
            TypeCode.Single => DataType.Float,
            TypeCode.Double => DataType.Double,
            TypeCode.SByte => DataType.Int8,
            TypeCode.Byte => DataType.Uint8,
            TypeCode.Int16 => DataType.Int16,
            TypeCode.UInt16 => DataType.Uint16,
            TypeCode.Int32 => DataType.Int32,
            TypeCode.UInt32 => DataType.Uint32,
            TypeCode.Int64 => DataType.Int64,
            TypeCode.UInt64 => DataType.Uint64,
            _ => throw new NotSupportedException($"ONNX has no numbers of {typeof(T).Name}."),
        };

    /// <summary>A tensor of one dimension.</summary>
    public static TensorProto Of<T>(string name, T[] values)
        where T : unmanaged
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException("ONNX tensors are written only on little-endian machines.");

        return new TensorProto
        {
            Name = name,
            DataType = (int)TypeOf<T>(),
            Dims = { values.Length },
            RawData = ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan())),
        };
    }
}
