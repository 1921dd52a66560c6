using System.Text.Json;

namespace Equitally.Tables.Tests;

public sealed class RealDataTests
{
    private static readonly TableQuery Compas = new() { Label = "two_year_recid", Prediction = "decile_score>=5" };
    private static readonly TableQuery Meps = new() { Label = "UTILIZATION", Prediction = "prediction" };
    private static readonly TableQuery Stops = new() { Label = "label_value", Prediction = "score", DropMissing = true };

    private static readonly Dictionary<string, TableQuery> Queries = new()
    {
        ["compas_black_white"] = Compas with { Protected = "African-American", Reference = "Caucasian" },
        ["compas_race"] = Compas,
        ["compas_race_x_sex"] = Compas,
        ["compas_sex"] = Compas,
        ["hmda_boston_afam"] = new() { Prediction = "deny=no" },
        ["meps19_race"] = Meps,
        ["meps19_race_x_sex"] = Meps with { Prediction = "score>0.19" },
        ["meps19_test_race"] = Meps with { Where = ["split=test"] },
        ["nyc_sqf_race"] = Stops,
        ["nyc_sqf_race_x_sex"] = Stops,
        ["ricci_above_median_race"] = new() { Prediction = "Combine>median" },
        ["ricci_pass_race"] = new() { Prediction = "Combine>=70" },
    };

    public static TheoryData<string> Cases => [.. Queries.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_real_table_gives_Fairlearns_counts(string name)
    {
        var expected = JsonElement.Parse(File.ReadAllText(Needs.RealData($"expected/{name}.json")));
        var query = Queries[name] with { Groups = Texts(expected.GetProperty("group_columns")) };

        var data = Table.Read(Needs.RealData(expected.GetProperty("file").GetString()!), query).Dataset;

        Assert.Equal(expected.GetProperty("rows").GetInt32(), data.Rows);
        Assert.Equal(expected.GetProperty("groups").GetArrayLength(), data.Layout.Groups.Count);
        Assert.All(expected.GetProperty("groups").EnumerateArray(), counts =>
        {
            var group = Group.Of(Texts(counts.GetProperty("group")));
            int Of(string field) => counts.GetProperty(field).GetInt32();
            int[] cells = query.Label is null ? [Of("count") - Of("selected"), Of("selected")] : [Of("tn"), Of("fp"), Of("fn"), Of("tp")];
            Assert.Equal(cells, cells.Select((_, cell) => data.Count(group, cell >= 2, cell % 2 == 1)));
        });
    }

    private static string[] Texts(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetString()!)];
}
