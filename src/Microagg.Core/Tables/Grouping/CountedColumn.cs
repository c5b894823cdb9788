using Microagg.Rules;
using Microagg.Runtime;
using Microagg.Tables.Data;

namespace Microagg.Tables.Grouping;

/// <summary>The column of the persons, or the sensitive one.</summary>
/// <param name="Index">Its place among the table's names.</param>
/// <param name="Name">Its name in messages and reports.</param>
/// <param name="Codes">The missing codes that were named for it.</param>
/// <param name="CodesOfOthers">Those that name no column, and so are for the replaced ones.</param>
internal sealed record CountedColumn(int Index, string Name, string[] Codes, string[] CodesOfOthers)
    : NamedColumn(Index, Name)
{
    public static CountedColumn? Find(string? name, ITable table, IEnumerable<string> missing, ColumnLookup lookup)
    {
        if (name is null)
            return null;

        int index = lookup.Find(name);
        ILookup<int?, string> codes = CodeList.ByColumn(missing, lookup);
        return new(index, table.ColumnNames[index], [.. codes[index]], [.. codes[null].Except(codes[index])]);
    }

    /// <summary>Ends the column's pass, and warns of what may not be counted as its user expects.</summary>
    public Identities Finish(IdentityReader reader, ITable table, Job job)
    {
        CellSpelling spelling = table.SpellingOf(Index);
        if (spelling.IsOfNumbers && Codes.Length + CodesOfOthers.Length == 0)
            return reader.Finish();

        var texts = new IdentityTexts(table.MeansMissing);
        Array.ForEach(Codes, texts.SetAside);
        Identities identities = reader.Finish(spelling, texts);
        foreach (string code in Codes.Where(code => !texts.HasSeen(code)))
            job.Warn($"The missing code '{code}' does not occur in '{Name}'.");
        foreach (string code in CodesOfOthers.Where(code => texts.HasSeen(code) && !table.MeansMissing(code)))
            job.Warn($"In '{Name}', '{code}' counts as a value. If it is none, add {Setting.Missing} {Name}={code}.");
        if (texts.Respellings > 0)
        {
            job.Warn(
                $"Column '{Name}' has values that differ only in padding, letter case or the spelling of a number. "
                    + "They count as one."
            );
        }

        return identities;
    }
}
