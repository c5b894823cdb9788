using Microagg.Parquet.Thrift;

namespace Microagg.Parquet.Format;

/// <summary>A column, or a group of them, in a file's schema.</summary>
internal sealed class SchemaNode
{
    public const int MostDepth = 100;

    private SchemaNode(ThriftStruct element, SchemaNode? parent)
    {
        (Element, Parent) = (element, parent);
        Path = parent is null ? [] : [.. parent.Path, element.Text(Id.Element.Name) ?? throw ThriftStruct.Missing()];
        Repetition = parent is null
            ? Repetition.Required
            : (Repetition)element.Size(Id.Element.Repetition, (int)Repetition.Repeated);
        MaxDefinitionLevel = (parent?.MaxDefinitionLevel ?? 0) + (Repetition is Repetition.Required ? 0 : 1);
    }

    public ThriftStruct Element { get; }

    public SchemaNode? Parent { get; }

    public List<SchemaNode> Children { get; } = [];

    public string[] Path { get; }

    public string Name => string.Join('.', Path);

    public Repetition Repetition { get; }

    public int MaxDefinitionLevel { get; }

    /// <summary>The node's place among the column chunks of a row group; -1 for a group.</summary>
    public int Leaf { get; private set; } = -1;

    public PhysicalType Type => (PhysicalType)Element.Size(Id.Element.Type, (int)PhysicalType.FixedLenByteArray);

    /// <summary>The bytes of one plain value, with a boolean as one; 0 if they vary.</summary>
    public int Width =>
        Type switch
        {
            PhysicalType.Boolean => 1,
            PhysicalType.Int32 or PhysicalType.Float => 4,
            PhysicalType.Int64 or PhysicalType.Double => 8,
            PhysicalType.Int96 => 12,
            PhysicalType.ByteArray => 0,
            _ => Element.Size(Id.Element.TypeLength, 1 << 24) is > 0 and var width
                ? width
                : throw ThriftStruct.Missing(),
        };

    /// <summary>Whether it is part of a list, a map or another group that is more than a struct.</summary>
    public bool IsInCollection =>
        Parent is { Parent: not null } group
        && (
            group.IsInCollection
            || group.Repetition is Repetition.Repeated
            || group.Element.Has(Id.Element.ConvertedType)
            || group.Element.Has(Id.Element.LogicalType)
        );

    /// <summary>Builds the tree from its elements in depth-first order.</summary>
    public static SchemaNode Parse(ThriftStruct[] elements)
    {
        int next = 0,
            leaves = 0;
        SchemaNode root = ParseNode(null);
        return next == elements.Length
            ? root
            : throw new InvalidDataException("Its schema has elements outside the tree.");

        SchemaNode ParseNode(SchemaNode? parent)
        {
            if (next == elements.Length)
                throw new InvalidDataException("Its schema ends too early.");
            if (parent?.Path.Length >= MostDepth)
                throw new InvalidDataException($"Its schema nests deeper than the limit of {MostDepth}.");

            var node = new SchemaNode(elements[next++], parent);
            for (long left = node.Element.Integer(Id.Element.NumChildren) ?? 0; left > 0; left--)
                node.Children.Add(ParseNode(node));
            if (parent is not null && node.Children.Count == 0 && node.Element.Has(Id.Element.Type))
                node.Leaf = leaves++;
            return node;
        }
    }

    /// <summary>This node and all below it, in depth-first order.</summary>
    public IEnumerable<SchemaNode> Tree() => Children.SelectMany(child => child.Tree()).Prepend(this);
}
