using System.Text.Json;
using Microagg.Rules;
using static Microagg.Portable.JsonFields;

namespace Microagg.Portable;

/// <summary>The fields of a model file for the columns that it was fitted by. Unset ones are left out.</summary>
internal static class RuleFields
{
    public static void Write(Utf8JsonWriter json, RuleColumns rule)
    {
        if (rule.Person is not null)
        {
            json.WriteString("person", rule.Person);
            WriteArray(json, "personMissing", rule.PersonMissing, json.WriteStringValue);
        }

        if (rule.Diverse is not null)
        {
            json.WriteString("diverse", rule.Diverse);
            WriteArray(json, "diverseMissing", rule.DiverseMissing, json.WriteStringValue);
            json.WriteNumber("l", rule.L);
        }

        if (rule.Weight is not null)
            json.WriteString("weight", rule.Weight);
    }

    /// <summary>A field that lacks its companions is damage, since to ignore it would weaken the rule.</summary>
    public static RuleColumns Read(JsonElement root)
    {
        RuleColumns rule = RuleColumns.None with { Weight = Has("weight") ? Text(root, "weight") : null };
        if (Has("person") || Has("personMissing"))
            rule = rule with { Person = Text(root, "person"), PersonMissing = Texts(root, "personMissing") };
        if (!Has("diverse") && !Has("diverseMissing") && !Has("l"))
            return rule;

        int l = Field(root, "l").GetInt32();
        if (l < 1)
            throw new FormatException("Its l is below 1.");
        return rule with { Diverse = Text(root, "diverse"), DiverseMissing = Texts(root, "diverseMissing"), L = l };

        bool Has(string name) => root.TryGetProperty(name, out _);
    }
}
