// Trains the same model at several k, to show what each level of privacy costs in accuracy. Age goes in as one-hot
// clusters, which lets a linear model learn that buying peaks in middle age.
using Microagg.ML;
using Microsoft.ML;
using Samples;

var mlContext = new MLContext(seed: 1);
var data = mlContext.Data.TrainTestSplit(mlContext.Data.LoadFromEnumerable(Person.Make(20_000)), testFraction: 0.2);

Console.WriteLine("    k  age groups  income groups  smallest group  accuracy");
foreach (int k in (int[])[1, 5, 50, 500, 2000, 5000])
{
    var anonymizer = mlContext
        .Transforms.Microaggregate("Age", k, output: MicroaggregationOutput.Key)
        .Append(mlContext.Transforms.Microaggregate("Income", k))
        .Fit(data.TrainSet);
    var model = anonymizer.Append(
        mlContext
            .Transforms.Categorical.OneHotEncoding("Age")
            .Append(mlContext.Transforms.NormalizeLogMeanVariance("Income"))
            .Append(mlContext.Transforms.Concatenate("Features", "Age", "Income"))
            .Append(mlContext.BinaryClassification.Trainers.LbfgsLogisticRegression("Buys"))
            .Fit(anonymizer.Transform(data.TrainSet))
    );

    var ages = ((MicroaggregatingTransformer)anonymizer.First()).GetModel<float>("Age").Sizes;
    var incomes = anonymizer.LastTransformer.GetModel<float>("Income").Sizes;
    double accuracy = mlContext.BinaryClassification.Evaluate(model.Transform(data.TestSet), "Buys").Accuracy;
    Console.WriteLine(
        $"{k,5}  {ages.Length,10}  {incomes.Length,13}  {ages.Concat(incomes).Min(),14}  {accuracy,8:P1}"
    );
}
