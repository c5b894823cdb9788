using System.Numerics;

namespace Microagg.Tables.Mappers;

/// <summary>Sees a column in the first pass, and decides how the second will replace it.</summary>
internal interface IMapper<T>
    where T : unmanaged, INumber<T>
{
    void Observe(Chunk<T> chunk);

    Mapping<T> Solve();
}
