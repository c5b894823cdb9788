// Trains on ranges of age and income, which let a linear model learn that buying peaks in middle age. It shows what
// each level of privacy costs in accuracy and which ranges matter, and then scores the whole pipeline without ML.NET.
using Microagg.ML;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using Samples;

var mlContext = new MLContext(seed: 1);
List<Person> people = Person.Make(20_000);
List<Person> unseen = people[16_000..];
IDataView trainSet = mlContext.Data.LoadFromEnumerable(people[..16_000]);
IDataView testSet = mlContext.Data.LoadFromEnumerable(unseen);

Console.WriteLine("    k  age groups  income groups  smallest group  accuracy");
foreach (int k in (int[])[50, 500, 2000, 5000])
{
    var trained = Train(k);
    var ranges = (MicroaggregatingTransformer)trained.First();
    var ages = ranges.GetModel<float>("Age").Sizes;
    var incomes = ranges.GetModel<float>("Income").Sizes;
    double accuracy = mlContext.BinaryClassification.Evaluate(trained.Transform(testSet), "Buys").Accuracy;
    Console.WriteLine(
        $"{k,5}  {ages.Length,10}  {incomes.Length,13}  {ages.Concat(incomes).Min(),14}  {accuracy,8:P1}"
    );
}

var model = Train(k: 2000);
IDataView scored = model.Transform(testSet);

Console.WriteLine("\nAt k = 2000, the AUC that is lost when a feature is shuffled:");
var importance = mlContext.BinaryClassification.PermutationFeatureImportanceNonCalibrated(model, scored, "Buys");
foreach (var (feature, change) in importance.OrderBy(each => each.Value.AreaUnderRocCurve.Mean))
    Console.WriteLine($"  {feature,-24}{-change.AreaUnderRocCurve.Mean,7:F3}");

using var onnx = new MemoryStream();
mlContext.Model.ExportToOnnx(model, trainSet, onnx, "Probability");

// The ONNX model takes raw values, and groups them itself.
using var session = new InferenceSession(onnx.ToArray());
using var outputs = session.Run([Input("Age", person => person.Age), Input("Income", person => person.Income)]);
IEnumerable<float> inOnnx = outputs.Single().AsEnumerable<float>();
float difference = scored.GetColumn<float>("Probability").Zip(inOnnx, (one, other) => Math.Abs(one - other)).Max();
Console.WriteLine($"\nONNX Runtime scored {inOnnx.Count()} people, at most {difference:G1} away from ML.NET.");
return difference < 1e-5 ? 0 : 1;

// MapKeyToVector is one-hot encoding for keys. Unlike OneHotEncoding, it exports to ONNX.
TransformerChain<ITransformer> Train(int k) =>
    mlContext
        .Transforms.Microaggregate([new("Age"), new("Income")], k, output: MicroaggregationOutput.Range)
        .Append(mlContext.Transforms.Conversion.MapKeyToVector([new("Age"), new("Income")]))
        .Append(mlContext.Transforms.Concatenate("Features", "Age", "Income"))
        .Append<ITransformer>(mlContext.BinaryClassification.Trainers.LbfgsLogisticRegression("Buys"))
        .Fit(trainSet);

NamedOnnxValue Input(string name, Func<Person, float> value) =>
    NamedOnnxValue.CreateFromTensor(name, new DenseTensor<float>(unseen.Select(value).ToArray(), [unseen.Count, 1]));
