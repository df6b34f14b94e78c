#include "common/table_style.h"

#include "common/units.h"
#include "gmock/gmock.h"

namespace crudeline::test {
namespace {

using testing::ElementsAre;

TEST(ColumnStyles, ColumnsInOneUnitShareFourDigitsAndRoundOffCountsForNothing) {
    const Table table{"t",
                      "T",
                      {{"a", "Opening (kbbl)"},
                       {"b", "Closing (kbbl)"},
                       {"c", "Rate (kbbl/day)"},
                       {"d", "Chance (%)"},
                       {"e", "Left"}},
                      {{440.0, 105.999999866, 84.0, 9.943, 1.875e-8}, {30.0, 432.46, 105.99999987, 12.0, notANumber}}};
    std::vector<int> decimals;
    for (const ColumnStyle& style : columnStyles(table)) decimals.push_back(style.decimals);
    EXPECT_THAT(decimals, ElementsAre(1, 1, 0, 1, 0));
    EXPECT_EQ(readable(1.875e-8), "0.00000001875");
}

TEST(ColumnStyles, ASmallFigureKeepsTwoDigitsUnlessItIsRoundOff) {
    const ColumnStyle style =
        columnStyles({"t", "T", {{"value", "Value", NumberKind::Figures}}, {{2e7}, {0.000047}, {2.3e-7}}}).front();
    EXPECT_EQ(style.decimalsOf(0.000047), 6);
    EXPECT_EQ(style.decimalsOf(2.3e-7), 1);
}

TEST(ColumnStyles, DatesTakeThePlaceOfTheirTimes) {
    Table table{"t", "T", {{"start", "Start (day)"}, {"volume", "Volume"}}, {{0.25, 5.0}}};
    addDates(table, {"start"}, Calendar::of({{"start_date", "2027-03-01"}, {"units", {{"time", "day"}}}}));
    const std::vector<ColumnStyle> styles = columnStyles(table);
    ASSERT_EQ(styles.size(), 2);
    EXPECT_EQ(table.columns[styles[0].column].key, "start_date");
    EXPECT_TRUE(styles[0].hasClock);
    table.columns.back().numbers = NumberKind::Days;
    EXPECT_FALSE(columnStyles(table)[0].hasClock);
}

TEST(TradeLabels, MultiplesThatCancelAreLeftOutAndNoOthers) {
    const auto price = [](const char* money, const char* volume) {
        return Units{volume, "Bscf", "day", money, {}}.tradeLabel("money/volume");
    };
    EXPECT_EQ(price("M$", "MMbbl"), "$/bbl");
    EXPECT_EQ(price("k$", "kbbl"), "$/bbl");
    EXPECT_EQ(price("MNOK", "MSm3"), "NOK/Sm³");
    EXPECT_EQ(price("k€", "kt"), "€/t");
    EXPECT_EQ(price("M$", "kbbl"), "M$/kbbl");
    EXPECT_EQ(price("k$", "Mbbl"), "k$/Mbbl");
    EXPECT_EQ(price("beads", "casks"), "beads/casks");
    const Units units{"MMbbl", "Bscf", "year", "M$", {}};
    EXPECT_EQ(units.heading("Gas price", "money/gas"), "Gas price ($/Mscf)");
    EXPECT_EQ(units.tradeLabel("money/(volume·time)"), "$/(bbl·year)");
}

}  // namespace

}  // namespace crudeline::test
