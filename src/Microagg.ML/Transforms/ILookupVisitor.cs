using System.Numerics;

namespace Microagg.ML.Transforms;

/// <summary>Work on a lookup that needs the type of its numbers.</summary>
internal interface ILookupVisitor<out TResult>
{
    TResult Visit<T>(Lookup<T> lookup)
        where T : unmanaged, INumber<T>;
}
