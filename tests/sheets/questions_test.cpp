#include "platform/system.h"
#include "schema/plausibility.h"
#include "sheets/case_export.h"
#include "sheets/files/csv.h"
#include "sheets/files/number_format.h"
#include "sheets/files/sheet_files.h"
#include "study/importing.h"
#include "support/cases.h"
#include "support/processes.h"
#include "support/readers.h"
#include "support/tables.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

/// The value at the pointer after each reading of the table's question.
std::vector<Json> byEachReading(const Json& into, const std::string& table, const char* pointer) {
    std::vector<Json> values;
    try {
        ADD_FAILURE() << "It does not ask: " << table << entered(into, table)[Json::json_pointer(pointer)];
    } catch (const InputError& question) {
        for (const Reading& reading : question.readings()) {
            if (!reading.blank.empty() || reading.value.ends_with("=none")) continue;
            ImportOptions options;
            options.take(reading.flag, reading.value);
            values.push_back(entered(into, table, options).value(Json::json_pointer(pointer), Json()));
        }
    }
    return values;
}

auto are(std::initializer_list<Json> values) {
    return testing::ElementsAreArray(values);
}

TEST(Questions, ASizeThatIsNotPlausibleIsPutToTheUser) {
    const Json plant = smallCase("plant");
    EXPECT_THAT(byEachReading(plant, "Crude,Sulfur\nLight,0.0085\n", "/crudes/0/properties/sulfur"),
                are({0.85, 0.0085}));
    EXPECT_THAT(byEachReading(plant, "Tank,Level (bbl)\n101,412.350\n", "/tanks/0/initial/Light"),
                testing::IsSupersetOf({412.35, 0.41235}));
    const char* oneSlip = "Tank,Capacity\n101,700\n102,650000\n";
    EXPECT_THAT(byEachReading(plant, "Tank,Capacity\n102,650000\n", "/tanks/1/capacity"), testing::Contains(650));
    ImportOptions options;
    options.take("--answer", "Capacity in row 3=divided by 1000");
    EXPECT_EQ(entered(plant, oneSlip, options),
              changed(plant, {{"/tanks/0/capacity", 700}, {"/tanks/1/capacity", 650}}));
}

TEST(Questions, NamesAndUnitsBesideUnknownColumnsAreNotTakenForProperties) {
    expectRefusal(smallCase("plant"), "Parameter,Unit,Min,Max\nThroughput,kb/d,70,110\nsulfur,wt%,,1.2\n",
                  "too few of its columns are known");
}

TEST(Questions, TheLatestAnswerCountsAndACellsOverrulesItsColumns) {
    const auto sulfurs = [](std::initializer_list<const char*> answers) {
        ImportOptions options;
        for (const char* answer : answers) options.take("--answer", answer);
        const Json crudes = entered(smallCase("plant"), "Crude,S\nLight,0.004\nHeavy,0.026\n", options)["crudes"];
        return Json{crudes[0]["properties"]["sulfur"], crudes[1]["properties"]["sulfur"]};
    };
    EXPECT_EQ(sulfurs({"S=times 1000", "S=times 100"}), (Json{0.4, 2.6}));
    EXPECT_EQ(sulfurs({"S=times 100", "S=as written"}), (Json{0.004, 0.026}));
    EXPECT_EQ(sulfurs({"S in row 2=as written", "S=times 100"}), (Json{0.004, 2.6}));
}

TEST(Questions, AFootnoteOrAHeadingQualifiesItsRows) {
    const Json plant = smallCase("plant");
    const Json field = smallCase("field", {{"/timing", "continuous"}});
    EXPECT_THAT(byEachReading(field, "Well,qi,Di,b\nW,3,0.03,0.5\nNote: Di is per month\n", "/wells/0/arps/decline"),
                are({0.36}));
    for (const char* table : {"Well,qi,Di*,b\nW,3,0.36,0.5\n* effective decline\n",
                              "Well,qi,Di,b,Decline type\nW,3,36%,0.5,Effective\n", "Well,IP,De (%),b\nW,3,36,0.5\n"})
        EXPECT_EQ(entered(field, table)["wells"][0]["arps"]["decline"], 0.5) << table;
    EXPECT_EQ(
        entered(field, "Well,Reservoir,Max rate\nProducers\nW,R,5\nWater injectors\nI,R,6\n")["wells"][1]["injects"],
        true);
    EXPECT_EQ(entered(field, "Well,Drilling cost,Completion cost,Total cost\nW,35,20,55\n")["wells"][0]["cost"], 55);
    expectRefusal(field, "Well,Drilling cost,Completion cost\nW,35,20\n", "is a cost that is not known");
    expectRefusal(field, "Platform,Capacity,Capex\nFPSO,30,900\n",
                  "fits the tables well_platforms and production_platforms alike");
    expectRefusal(plant, "Vessel,ETA,TZ\nMT Alpha,2027-03-04 06:00,UTC\n", "the site's own clock");
    expectRefusal(plant, "Vessel,ETA\nMT Alpha,2027-03-04 06:00\nNote: ETAs in Houston time\n", "Houston");
    expectRefusal(plant, "Vessel,ETA,Crude,Volume\nCancelled\nMT Beta,5,Light,200\n", "says \"Cancelled\"");
    expectRefusal(plant, "Pumpable stock\nTank,Level\n101,420\n", "pumpable");
    EXPECT_THAT(
        byEachReading(plant, "CDU,Max rate,Sulfur limit (ppm)\nCDU,90,12000\n", "/cdus/0/limits/sulfur/1").front(),
        1.2);
}

TEST(Questions, EachNumberOfARuleHasAPlausibleRangeThatTheExamplesKeep) {
    const std::function<void(const Attributes&)> check = [&](const Attributes& attributes) {
        for (const Attribute& attribute : attributes) {
            if (!attribute.isRule) continue;
            check(attribute.parts);
            const bool hasOwnUnit = !contains(attribute.options, "properties") && attribute.unitFrom.empty();
            EXPECT_TRUE(!attribute.isNumeric() || !hasOwnUnit || attribute.plausible) << attribute.key;
        }
    };
    for (const CaseKind* kind : caseKinds()) {
        check(kind->schema().top);
        for (const ItemKind& list : kind->schema().lists) check(list.attributes);
    }
    const ScratchFolder folder;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("resources/examples"))) {
        runCli("export " + entry.path().string() + " --xlsx " + folder.path("case.xlsx"));
        EXPECT_THAT(runCli("import " + folder.path("case.xlsx") + " --out " + folder.path("case.json")).output,
                    testing::Not(HasSubstr("usual")))
            << entry.path();
    }
}

TEST(Questions, NoWordThatQualifiesANumberIsDropped) {
    const Json plant = smallCase("plant");
    const Json field = smallCase("field");
    EXPECT_THAT(byEachReading(field, "Well,Cost (M$ net share)\nW,45\n", "/wells/0/cost"), are({45}));
    EXPECT_THAT(byEachReading(field, "Platform,Lead time (sprints)\nP,2\n", "/production_platforms/0/lead_periods"),
                are({2}));
    EXPECT_THAT(byEachReading(plant, "Crude,Density @ 50 °C (kg/m3)\nLight,800\n", "/crudes/0/specific_gravity"),
                are({0.8}));
    EXPECT_THAT(byEachReading(plant, "Vessel,ETA (CET)\nMT Alpha,2027-03-05 18:00\n", "/vessels/0/arrival"),
                are({4.5}));
    EXPECT_THAT(byEachReading(plant, "Tank,Final level low (Mbbl)\n101,0.5\n", "/tanks/0/final_level/0"),
                are({0.5, 500}));
    ImportOptions twoHoursAhead;
    twoHoursAhead.take("--answer", "time zone=+2");
    for (const char* table :
         {"Vessel,ETA (UTC)\nMT Alpha,2027-03-05 16:00\n", "Vessel,ETA\nMT Alpha,2027-03-05T16:00Z\n",
          "Vessel,ETA GMT\nMT Alpha,5 Mar 16:00\n", "Vessel,ETA\nMT Alpha,2027-03-05 11:00-05:00\n",
          "All times UTC\nVessel,ETA\nMT Alpha,2027-03-05 16:00\n",
          "Vessel,ETA,Time (UTC)\nMT Alpha,2027-03-05,16.00\n"}) {
        expectRefusal(plant, table, "the site's own clock");
        EXPECT_EQ(entered(plant, table, twoHoursAhead)["vessels"][0]["arrival"], 4.5) << table;
    }
    EXPECT_THAT(byEachReading(plant, "Vessel,ETA,Time\nMT Alpha,2027-03-05,18.3\n", "/vessels/0/arrival"),
                are({4.52083333333, 4.5125}));
    EXPECT_EQ(entered(plant, "Vessel,ETA (dd/mm/yyyy)\nMT Alpha,05/03/2027 06:00\n")["vessels"][0]["arrival"], 4);
}

TEST(Questions, AColumnThatIsLeftOutChangesNoRow) {
    const Json plant = smallCase("plant");
    EXPECT_THAT(
        byEachReading(plant, "Vessel,ETA,Crude,Volume,Status\nMT Beta,5,Light,200,Cancelled\n", "/vessels/1/id"),
        are({nullptr, "MT Beta"}));
    EXPECT_THAT(
        byEachReading(plant, "Vessel,ETA,Crude,Volume,Operation\nMT Beta,5,Light,200,Bunkering\n", "/vessels/1/id"),
        are({nullptr, "MT Beta"}));
    EXPECT_EQ(entered(plant, "Vessel,ETA,Crude,Volume,Ops\nMT Beta,5,Light,200,Loading\n"), plant);
    EXPECT_EQ(
        entered(plant,
                "Vessel,ETA,Crude,Volume,L/D\nMT Alpha,2,Light,300,D\nMT Beta,5,Heavy,200,L\n,,Light,100,\n")["vessels"]
            .at(0)["parcels"]
            .size(),
        1);
    EXPECT_THAT(byEachReading(plant, "Vessel,ETA,Status\nMT Alpha,5,Loading\n", "/vessels/0/arrival"), are({2, 5}));
    expectRefusal(plant, "CDU,Max rate,Max nickel (ppm)\nCDU,90,30\n",
                  "is a limit, but the case has no property \"nickel\"");
}

TEST(Questions, AGradeIsALabelUnlessTheTankHoldsNoneOfIt) {
    const Json plant = smallCase(
        "plant", {{"/tanks/0/initial", {{"Light", 300}, {"Heavy", 100}}}, {"/tanks/1/initial", {{"Light", 100}}}});
    expectEach(plant, {{"/tanks/0/initial", {{"Light", 150}, {"Heavy", 50}}}},
               {"Tank,Grade,NSV\n101,Light,200\n", "Tank,Product,Volume\n101,Sweet mix,200\n",
                "Tank,Grade,Temp (°C),Density,NSV\n101,Light,21,0.83,200\n"});
    expectEach(plant, {{"/tanks/0/initial", {{"Light", 20}, {"Heavy", 50}}}},
               {"Tank,Grade,Volume\n101,Light,20\n101,Heavy,50\n"});
    EXPECT_THAT(byEachReading(plant, "Tank,Grade,NSV\n102,Heavy,200\n", "/tanks/1/initial"),
                are({{{"Light", 200}}, {{"Heavy", 200}}}));
    EXPECT_THAT(byEachReading(plant, "Tank,Crude,Level\n101,Light,200\n", "/tanks/0/initial/Light"), are({150, 200}));
}

TEST(Questions, AGasPriceByEnergyNeedsTheHeatingValue) {
    EXPECT_THAT(byEachReading(smallCase("field"), "Parameter,Value,Unit\nGas price,4,$/MMBtu\n", "/gas_price"),
                are({4.12, 4.8}));
}

TEST(Questions, TheCommandLineNamesTheFlagThatAnswers) {
    const ScratchFolder folder;
    const std::string import = "import " + folder.write("t.csv", "Tank,Capacity\n101,650000\n") + " --out " +
                               folder.path("out.json") + " --into ";
    const std::string plant = sourcePath("tests/data/inputs/plant.json");
    const Finished asked = runCli(import + plant);
    EXPECT_EQ(asked.status, 2);
    EXPECT_THAT(asked.output,
                HasSubstr("--answer " + platform::quotedArgument("Capacity=divided by 1000") + "\n      650 kbbl"));
    EXPECT_EQ(runCli(import + plant + " --answer 'Capacity=divided by 1000'").status, 0);
    const Finished again = runCli(import + folder.path("out.json") + " --answer 'Capacity=divided by 1000'");
    EXPECT_EQ(again.status, 1);
    EXPECT_THAT(again.output, HasSubstr("it changes nothing: the case has each of its values already"));
}

TEST(NumberFormats, TheSectionOfTheNumberCounts) {
    const auto shown = [](const char* code, double number) {
        const SheetCell cell = NumberFormat(code).show(number);
        return textIn(cell) + cell.unit;
    };
    const char* scaled = R"([>=1000000]0.0,," MMbbl";[>=1000]0," kbbl";0" bbl")";
    EXPECT_THAT((std::array{shown(scaled, 2.5e6), shown(scaled, 4e5), shown(scaled, 900)}),
                testing::ElementsAre("2.5MMbbl", "400kbbl", "900bbl"));
    EXPECT_EQ(shown(R"(0.0%_);\(0.0%\);"-")", -0.02), "-2%");
    EXPECT_EQ(shown(R"(0.0%_);\(0.0%\);"-")", 0), "0%");
    EXPECT_EQ(shown(R"(0.00"%")", 0.85), "0.85%");
    EXPECT_EQ(shown("0.00E+00", 1500), "1500");
    EXPECT_EQ(shown("# ?/8", 1.5), "1.5");
    EXPECT_EQ(shown(R"(_-* #,##0\ "€"_-;\-* #,##0\ "€"_-;_-* "-"\ "€"_-;_-@_-)", 45), "45€");
    EXPECT_EQ(shown(R"(dd/mm/yyyy\ hh:mm\ "UTC")", 46447.25), "2027-03-01 06:00UTC");
    EXPECT_EQ(shown("m/d/yy h:mm AM/PM", 46447.25), "2027-03-01 06:00");
    EXPECT_EQ(shown(R"("T-"000)", 7), "T-007");
    EXPECT_EQ(shown(";;;", 7), "");
}

TEST(Workbook, PartsMayHaveBackslashesAndAFormulaAnEmptyText) {
    Notes notes;
    const auto cellsOf = [&](const std::string& cells) {
        return parseSheets(
                   zipped(
                       {"xl\\workbook.xml",
                        R"(<workbook><sheets><sheet name="a" r:id="1"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>)",
                        "xl\\_rels\\workbook.xml.rels", R"(<r><Relationship Id="1" Target="a.xml"/></r>)", "xl\\a.xml",
                        "<w><sheetData><row>" + cells + "</row></sheetData></w>"}),
                   "a.xlsx", {}, notes)
            .at(0)
            .rows.at(0);
    };
    const Sheet::Row calculated = cellsOf(
        R"(<c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c><c><f>1+1</f><v>2</v></c><c><f>B1</f><v/></c>)");
    EXPECT_EQ(calculated.at(0), nullptr);
    EXPECT_EQ(*calculated.at(1), SheetCell{0.0});
    EXPECT_EQ(calculated.at(3)->kind, SheetCell::Kind::Fault);
    EXPECT_EQ(cellsOf("<c><f>1+1</f><v>0</v></c>").at(0)->kind, SheetCell::Kind::Fault);
}

}  // namespace
}  // namespace crudeline::test
