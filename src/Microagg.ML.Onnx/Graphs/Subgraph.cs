using Onnx;

namespace Microagg.ML.Onnx.Graphs;

/// <summary>Nodes and constants under one prefix. Each method returns the name of the value that it adds.</summary>
internal sealed class Subgraph(string prefix)
{
    public List<NodeProto> Nodes { get; } = [];

    public List<TensorProto> Constants { get; } = [];

    public string Constant<T>(IEnumerable<T> values)
        where T : unmanaged
    {
        Constants.Add(Tensors.Of($"{prefix}.Constant.{Constants.Count}", values.ToArray()));
        return Constants[^1].Name;
    }

    public string Apply(string operation, params string[] inputs)
    {
        string name = $"{prefix}.{operation}.{Nodes.Count}";
        var node = new NodeProto { Name = name, OpType = operation };
        node.Input.Add(inputs);
        node.Output.Add(name);
        Nodes.Add(node);
        return name;
    }

    public string Cast<T>(string input)
    {
        string output = Apply("Cast", input);
        var to = new AttributeProto
        {
            Name = "to",
            Type = AttributeProto.Types.AttributeType.Int,
            I = (long)Tensors.TypeOf<T>(),
        };
        Nodes[^1].Attribute.Add(to);
        return output;
    }
}
