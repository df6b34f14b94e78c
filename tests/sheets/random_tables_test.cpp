#include <fmt/format.h>

#include "sheets/files/sheet_files.h"
#include "study/importing.h"
#include "support/cases.h"
#include "support/dice.h"
#include "support/written_sheets.h"

namespace crudeline::test {
namespace {

/// One way to write a unit. A number in it is `factor` times that in the case's unit.
struct WrittenUnit {
    std::string name;
    double factor;
    WrittenFormat shownAs = {};  ///< A format that shows the stored number in another way, and says so itself.
};

struct KnownColumn {
    const char* kind;
    const char* owner;
    std::array<const char*, 2> ids;
    std::vector<const char*> headers;
    const char* pointer;  ///< With {} for the item's position.
    Range values;
    std::vector<WrittenUnit> units;
};

const std::vector<KnownColumn>& knownColumns() {
    static const std::vector<KnownColumn> columns{
        {"plant",
         "Tank",
         {"101", "102"},
         {"Capacity", "Safe fill"},
         "/tanks/{}/capacity",
         {610, 1900},
         {{"kbbl", 1},
          {"bbl", 1e3},
          {"m³", 158.987294928},
          {"MMbbl", 1e-3},
          {"Mbbl", 1},
          {"Mbbl", 1e-3},
          {"drums", 763.6},
          {"", 1e3},
          {"", 1},
          {"bbl", 1e3, {.thousands = 1, .after = "k"}},
          {"", 1e3, {.thousands = 1, .after = " kbbl"}},
          {"bbl", 1e3, {.thousands = 2, .after = "M"}}}},
        {"plant",
         "Tank",
         {"101", "102"},
         {"Settling time", "Settling"},
         "/tanks/{}/settling_time",
         {0.3, 2},
         {{"h", 24}, {"hrs", 24}, {"min", 1440}, {"days", 1}, {"shifts", 3}, {"", 24}}},
        {"plant",
         "Crude",
         {"Light", "Heavy"},
         {"Sulfur", "Total sulphur"},
         "/crudes/{}/properties/sulfur",
         {0.3, 1.4},
         {{"wt%", 1},
          {"% m/m", 1},
          {"ppm", 1e4},
          {"mg/kg", 1e4},
          {"g/kg", 10},
          {"", 0.01},
          {"", 1e4},
          {"", 0.01, {.isPercent = true}},
          {"wt%", 0.01, {.isPercent = true}}}},
        {"plant",
         "Crude",
         {"Light", "Heavy"},
         {"Margin"},
         "/crudes/{}/margin",
         {2, 9},
         {{"$/bbl", 1},
          {"USD per bbl", 1},
          {"$/m3", 6.28981077043},
          {"ct/bbl", 100},
          {"€/bbl", 0.9},
          {"", 1, {.before = "$"}}}},
        {"field",
         "Well",
         {"W", "W2"},
         {"Cost", "Drilling cost"},
         "/wells/{}/cost",
         {20, 140},
         {{"M$", 1},
          {"MM$", 1},
          {"kUSD", 1e3},
          {"$'000", 1e3},
          {"USD", 1e6},
          {"MNOK", 10.5},
          {"", 1e3},
          {"", 1e6},
          {"50% share", 0.5},
          {"$", 1e6, {.thousands = 2, .after = "M"}},
          {"", 1e6, {.thousands = 1, .before = "$", .after = "M"}},
          {"", 1e6, {.thousands = 1, .before = "$", .after = "K"}},
          {"", 1e6, {.before = "$"}}}},
        {"field",
         "Well",
         {"W", "W2"},
         {"Highest rate", "Peak rate"},
         "/wells/{}/max_rate",
         {1, 9},
         {{"bbl/d", 1e6 / 365.25},
          {"kbopd", 1e3 / 365.25},
          {"Sm3/day", 158987.294928 / 365.25},
          {"MMbbl/year", 1},
          {"boe/d", 3500},
          {"", 1e6 / 365.25}}}};
    return columns;
}

class RandomTable {
public:
    explicit RandomTable(int seed) : dice_(seed), column(pick(knownColumns())) {
        const WrittenUnit unit = pick(column.units);
        const bool hasOwnFormat = unit.shownAs.isPercent || unit.shownAs.thousands > 0 || !unit.shownAs.before.empty();
        const Place place = unit.name.empty() ? Place::Nowhere
                            : hasOwnFormat    ? Place::Brackets
                                              : static_cast<Place>(dice_(1, 5));
        std::string header = pick(column.headers);
        if (place == Place::Brackets) header += dice_.oneIn(2) ? " (" + unit.name + ")" : " [" + unit.name + "]";
        grid_.push_back({{column.owner}, {header}});
        if (place == Place::Row) grid_.push_back({{""}, {unit.name}});
        if (place == Place::Column) grid_[0].push_back({"Unit"});
        for (const char* id : column.ids) {
            values.push_back(column.values.low + column.values.width() * dice_(0, 1000) / 1000);
            grid_.push_back({{id}, cellOf(values.back() * unit.factor, unit, place)});
            if (place == Place::Column) grid_.back().push_back({unit.name});
        }
        layOut();
    }

    std::string bytes() {
        const int format = dice_(0, 2);
        return format == 0 ? xlsxOf(grid_) : format == 1 ? odsOf(grid_) : csvOf(grid_, locale_);
    }
    std::string shown() const { return csvOf(grid_, locale_); }

private:
    enum class Place { Nowhere, Brackets, Row, Column, Text, Format };

    template <class Items>
    typename Items::value_type pick(const Items& items) {
        return items.at(dice_(0, count(items) - 1));
    }

    WrittenCell cellOf(double number, const WrittenUnit& unit, Place place) {
        if (place == Place::Text) return {typedNumber(number, locale_) + " " + unit.name};
        WrittenFormat format = unit.shownAs;
        if (place == Place::Format) format.after = " " + unit.name;
        format.sections = static_cast<WrittenFormat::Sections>(dice_(0, 2));
        format.isInherited = dice_.oneIn(3);
        return {{}, number, format};
    }

    void layOut() {
        if (dice_.oneIn(3))
            for (const int r : indices(grid_))
                grid_[r].push_back({r == 0 ? "Checked by" : grid_[r][0].text.empty() ? "" : "AB"});
        if (dice_.oneIn(4)) {
            Grid transposed(grid_[0].size(), std::vector<WrittenCell>(grid_.size()));
            for (const int r : indices(grid_))
                for (const int c : indices(grid_[r])) transposed[c][r] = grid_[r][c];
            grid_ = std::move(transposed);
        } else if (dice_.oneIn(4)) {
            grid_.insert(grid_.end() - 1, std::vector<WrittenCell>());
        }
        if (dice_.oneIn(3)) grid_.insert(grid_.begin(), {{{"Weekly update"}}, {}});
        if (dice_.oneIn(4))
            for (std::vector<WrittenCell>& row : grid_) row.insert(row.begin(), WrittenCell());
    }

    Dice dice_;
    WrittenLocale locale_ = pick(std::vector<WrittenLocale>{{',', '.', ""},
                                                            {',', '.', ","},
                                                            {';', ',', "."},
                                                            {';', ',', "\u00A0"},
                                                            {'\t', ',', ""},
                                                            {'\t', '.', ","},
                                                            {';', '.', "'"}});
    Grid grid_;

public:
    const KnownColumn column;
    std::vector<double> values;
};

TEST(RandomTables, EachImportGivesTheValueOrAsks) {
    constexpr int tables = 600;
    const std::map<std::string, Json> cases{
        {"plant", smallCase("plant")},
        {"field", smallCase("field", {{"/wells/1", {{"id", "W2"}, {"reservoir", "R"}, {"cost", 50}}}})}};
    int read = 0;
    for (const int seed : upTo(tables)) {
        RandomTable table(seed);
        try {
            Notes notes;
            const Json after =
                withImportedTables(cases.at(table.column.kind), parseSheets(table.bytes(), "t", {}, notes), {}, notes);
            for (const int i : {0, 1})
                EXPECT_NEAR(after.value(Json::json_pointer(fmt::format(fmt::runtime(table.column.pointer), i)), 0.0),
                            table.values[i], 1e-6 * table.values[i])
                    << "seed " << seed << "\n"
                    << table.shown();
            ++read;
        } catch (const InputError& question) {
            EXPECT_THAT(question.what(), testing::StartsWith("t")) << "It must name the file.";
        }
    }
    // A third of the tables are ambiguous on purpose.
    EXPECT_GT(read, tables / 2);
}

}  // namespace
}  // namespace crudeline::test
