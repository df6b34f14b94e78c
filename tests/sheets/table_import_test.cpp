#include "common/encodings.h"
#include "common/files.h"
#include "sheets/cell_reading.h"
#include "sheets/files/csv.h"
#include "sheets/files/number_format.h"
#include "sheets/files/sheet_files.h"
#include "study/importing.h"
#include "support/cases.h"
#include "support/readers.h"

namespace crudeline::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

/// Lee problem 1, from 21 December 2026, with one table entered.
Json with(const std::string& bytes, Notes* notes = nullptr, LocaleFormat spelling = {}) {
    Notes unread;
    const Json plant = changed(example("lee1-margin"), {{"/start_date", "2026-12-21"}});
    return withImportedTables(plant, {parseCsv(decodeText(bytes, "t.csv", notes), "t.csv")}, {spelling},
                              notes != nullptr ? *notes : unread);
}

void expectLeeRefuses(const std::string& bytes, const char* message) {
    EXPECT_THAT([&] { with(bytes); }, testing::ThrowsMessage<InputError>(HasSubstr(message))) << bytes;
}

TEST(TableImport, FilesAsPeopleSaveThemGiveTheSameCase) {
    const Json clean = with("id,capacity,settling_time\nST1,1250,0.5\n");
    ASSERT_EQ(clean["tanks"][0]["capacity"], 1250);
    for (const std::string& bytes : {
             "\xEF\xBB\xBFid,capacity,settling_time\r\nST1,1250,0.5\r\n"s,
             "id;capacity;settling_time\nST1;1.250;0,5\n"s,
             "sep=|\nid|capacity|settling_time\nST1|1 250|.5\n"s,
             "id,capacity,settling_time\rST1,\"1,250\",5E-1\r"s,
             "Tank farm, Monday\n\n,,\nSettling Time\tTANK\t Capacity \n\n0,5\t ST1 \t1'250\n\n"s,
             "Name,Capacity (bbl),Settling time [hours]\nST1,\"1,250,000\",12\n"s,
             "id,capacity (m³),settling_time (min)\nST1,198734.11866,720\n"s,
             "id,capacity (m\xB3),settling_time\nST1,198734.11866,0.5\n"s,
         })
        EXPECT_EQ(nlohmann::json(with(bytes)), nlohmann::json(clean)) << bytes;
    std::string utf16 = "\xFF\xFE";
    for (const char letter : "id\tcapacity\tsettling_time\r\nST1\t1250\t0.5\r\n"s) utf16 += {letter, '\0'};
    EXPECT_EQ(with(utf16), clean);
}

TEST(TableImport, DatesInAnySpellingCountFromTheStartDate) {
    for (const char* date :
         {"2026-12-25 18:00", "2026-12-25T18:00:00", "25.12.2026 18:00", "25/12/26 18:00", "12/25/2026 6:00 PM",
          "25-Dec-2026 18:00", "\"Friday, December 25th, 2026 6:00pm\"", "4.75"})
        EXPECT_EQ(with("vessel,arrival\nV2,"s + date)["vessels"][1]["arrival"], 4.75) << date;
    EXPECT_EQ(with("vessel,arrival\nV1,22/12/2026\nV2,02/01/2027")["vessels"][1]["arrival"], 12);
}

TEST(TableImport, WhatIsAmbiguousOrWrongIsRefusedWithItsPlace) {
    expectLeeRefuses("id\tcapacity\nST1\t1,250\n",
                     "t.csv, row 2, column B (capacity): \"1,250\" may mean 1.25 or 1250");
    expectLeeRefuses("id;capacity\nST1;1.250\n", "may mean");
    expectLeeRefuses("vessel,arrival\nV2,02/01/2027",
                     "row 2, column B (arrival): \"02/01/2027\" may have the day or the month first");
    expectLeeRefuses("id,capacity (Mbbl)\nST1,1\n", "in Mbbl, M stands for a thousand to some");
    expectLeeRefuses("id,capacity\n\nST1,#REF!\n", "row 3, column B (capacity): it shows the error #REF!");
    expectLeeRefuses("id,capacity\nST1,900,5\n", "column C: the cell has no header");
    expectLeeRefuses("id,capacity\nST1,900\nST1,800\n", "row 3: \"ST1\" stands in an earlier row too");
    expectLeeRefuses("id,capacity,Capacity\nST1,900,800\n", "columns B and C both give");
    expectLeeRefuses("id,capacity\n\"ST1,900\n", "row 2, column A: a quote is never closed");
    expectLeeRefuses("tank,crude,volume\nST9,A,5\n", "there is no tank named \"ST9\"");
    EXPECT_EQ(with("id\tcapacity\nST1\t1,250\n", nullptr, {'.'})["tanks"][0]["capacity"], 1250);
}

TEST(TableImport, WhatIsAssumedOrLeftOutIsNoted) {
    Notes notes;
    EXPECT_EQ(with("id,capacity,colour\nR\xE9serve,900,red\n", &notes)["tanks"][4]["id"], "Réserve");
    EXPECT_THAT(notes, testing::ElementsAre(HasSubstr("code page"), HasSubstr("column C, \"colour\", is not known")));
}

TEST(TableImport, NothingIsReadAsWhatItIsNot) {
    expectLeeRefuses("vessel,arrival,crude,volume\nV1,0,A,500\nV1,3,A,500\n",
                     "row 3, column B (arrival): an earlier row with the same name has another value");
    expectLeeRefuses("vessel,arrival\nV2,2026-12-24T06:00-05:00", "is in UTC-5");
    expectLeeRefuses("vessel,free_until\nV2,20261224", "seems to be a date written as a number");
    expectLeeRefuses("crude,key\nA,1.5%", "it is in %, but the property has no unit");
    EXPECT_EQ(with("id;capacity;settling_time\nST1;1.250;0.5\n", nullptr, {','})["tanks"][0]["capacity"], 1250);
    EXPECT_EQ(with("id,settling_time (h)\nST1,6:00\n")["tanks"][0]["settling_time"], 0.25);
    EXPECT_DOUBLE_EQ(CellReader().quality({150.0}, "ppm", "wt%"), 0.015);
    EXPECT_DOUBLE_EQ(CellReader().quality({"1.5%"}, "wt%", "wt%"), 1.5);
}

TEST(Workbook, PercentagesAndDurationsAreReadAsTheyAreShown) {
    Notes notes;
    const Sheet sheet =
        parseSheets(
            zipped(
                {"xl/workbook.xml", R"(<workbook><sheets><sheet name="a" r:id="1"/></sheets></workbook>)",
                 "xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="1" Target="a.xml"/></r>)", "xl/styles.xml",
                 R"(<s><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts><cellXfs><xf numFmtId="10"/><xf numFmtId="164"/></cellXfs></s>)",
                 "xl/a.xml",
                 R"(<w><sheetData><row><c s="0"><v>0.12</v></c><c s="1"><v>1.25</v></c></row></sheetData></w>)"}),
            "a.xlsx", {}, notes)
            .at(0);
    const CellReader reader{{}, {.time = "hour"}, {}};
    EXPECT_DOUBLE_EQ(
        reader.number(sheet.rows[0].cells[0].second, Attribute{"royalty", "", ValueType::Number}.within(0, 1), "%"),
        0.12);
    EXPECT_DOUBLE_EQ(
        reader.number(sheet.rows[0].cells[1].second, {"settling_time", "", ValueType::Number, "time"}, "h"), 30);
}

TEST(Workbook, AFormatThatScalesOrNamesAUnitIsHeeded) {
    const CellReader reader = CellReader::of(smallCase("plant"), {});
    const auto level = [&](double stored, const char* code, const char* header) {
        return reader.number(NumberFormat(code).show(stored, false), {"level", "", ValueType::Number, "volume"},
                             header);
    };
    EXPECT_EQ(level(300000, "#,##0,", "kbbl"), 300);
    EXPECT_EQ(level(300000, "#,##0,", "bbl"), 300);
    EXPECT_EQ(level(42000, "0 \"gal\"", ""), 1);
    EXPECT_THROW(level(300, "0 \"drums\"", ""), InputError);
    EXPECT_EQ(reader.number(NumberFormat("$#,##0,\"K\"").show(55000, false),
                            {"cost", "", ValueType::Number, "money/time"}, "$/day"),
              55);
    EXPECT_EQ(yearIn(NumberFormat("yyyy").show(46388, false)), 2027);
}

TEST(TableImport, TodaysLevelsMayComeInThreeForms) {
    const Json mixed = {{"A", 100}, {"B", 200}};
    EXPECT_EQ(with("Tank,Crude,Volume\nST2,A,100\n,B,200\n")["tanks"][1]["initial"], mixed);
    EXPECT_EQ(with("Tank,A,B (bbl)\nST2,100,200000\n")["tanks"][1]["initial"], mixed);
    EXPECT_EQ(with("Tank,Level\nST2,600\n")["tanks"][1]["initial"], (Json{{"B", 600}}));
}

TEST(TableImport, AVesselListUpdatesOneShipAndAddsAnother) {
    const Json vessels = with("Vessel,ETA,Crude,Volume\nV2,5,B,600\nV2,,D,300\nV3,7,A,200\n")["vessels"];
    ASSERT_EQ(vessels.size(), 3);
    EXPECT_EQ(vessels[1]["arrival"], 5);
    EXPECT_EQ(vessels[1]["berth"], "Berth");
    EXPECT_EQ(vessels[1]["parcels"].dump(), R"([{"crude":"B","volume":600},{"crude":"D","volume":300}])");
    EXPECT_EQ(vessels[2]["parcels"][0]["volume"], 200);
}

TEST(Units, AreConvertedInEveryPlaceOfAPattern) {
    const Units units{"kbbl", "Bscf", "day", "k$", "bar"};
    EXPECT_DOUBLE_EQ(conversionFactor("bbl/h", "volume/time", units), 0.024);
    EXPECT_DOUBLE_EQ(conversionFactor("bpd", "volume/time", units), 0.001);
    EXPECT_DOUBLE_EQ(conversionFactor("USD/bbl", "money/volume", units), 1);
    EXPECT_DOUBLE_EQ(conversionFactor("$/(bbl·h)", "money/(volume·time)", units), 24);
    EXPECT_DOUBLE_EQ(conversionFactor("k$/(kbbl/h)", "money/(volume/time)", units), 1.0 / 24);
    EXPECT_THROW(conversionFactor("€", "money", units), InputError);
}

TEST(Calendar, MonthsAndYearsFollowTheCalendar) {
    const auto calendar = [](const char* unit) {
        return *Calendar::of({{"start_date", "2028-01-31 06:00"}, {"units", {{"time", unit}}}});
    };
    EXPECT_EQ(isoText(calendar("hours").dateAt(42.5)), "2028-02-02 00:30");
    EXPECT_EQ(isoText(calendar("month").dateAt(1)), "2028-02-29 06:00");
    EXPECT_EQ(isoText(calendar("year").dateAt(3)), "2031-01-31 06:00");
    EXPECT_NEAR(calendar("year").timeAt(calendar("year").dateAt(2.37)), 2.37, 1e-9);
    EXPECT_THAT(problemsOf(changed(example("lee1-margin"), {{"/start_date", "2026-02-30"}})),
                HasSubstr("must be a date"));
    EXPECT_THAT(problemsOf(changed(example("lee1-margin"), {{"/start_date", "2026-02-03"}, {"/units/time", "shift"}})),
                HasSubstr("needs a unit of time"));
}

}  // namespace
}  // namespace crudeline::test
