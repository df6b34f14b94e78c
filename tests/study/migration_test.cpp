#include "common/files.h"
#include "schema/conventions.h"
#include "sheets/files/sheet_files.h"
#include "study/solution.h"
#include "study/summary.h"
#include "support/cases.h"
#include "support/processes.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

std::string released(const std::string& name) {
    return sourcePath("tests/data/format-1/" + name);
}

/// From JSON, from a workbook and from CSV.
std::vector<Json> inEveryForm(const std::string& name) {
    std::vector<Json> forms{readCaseFile(released(name + ".json"))};
    for (const std::string& path : {released(name + ".xlsx"), released(name)}) {
        Notes notes;
        forms.push_back(readCaseTables(readSheets(path, {}, notes), path, {}, notes));
        EXPECT_THAT(notes, testing::IsEmpty());
    }
    return forms;
}

SavedResults openedWhole(const Json& file) {
    Notes notes;
    SavedResults saved = readSavedResults(file, notes);
    EXPECT_THAT(notes, testing::IsEmpty());
    EXPECT_EQ(problemsOf(file), "");
    EXPECT_FALSE(member(file, issuedKey).empty());
    EXPECT_EQ(saved.kept.savedResults.size(), 1);
    EXPECT_TRUE(saved.present.evaluated && saved.kept.issued.evaluated && saved.kept.previousSolve.evaluated);
    EXPECT_EQ(saved.kept.sensitivity.value_or(Sensitivity()).trials.size(), 3);
    return saved;
}

TEST(Migration, ACaseWhoseMeaningStaysKeepsItsPlansAndItsProofs) {
    for (const std::string name : {"berth", "textbook-field"}) {
        const Json old = readJsonFile(released(name + ".json"));
        for (const Json& file : inEveryForm(name)) {
            const SavedResults saved = openedWhole(file);
            EXPECT_TRUE(saved.present.result.verdict.valid());
            EXPECT_NEAR(saved.present.result.objective(), old["result"]["objective"], 1e-6);
            EXPECT_EQ(saved.present.result.bound, old["result"]["bound"]);
            EXPECT_EQ(nameOf(saved.present.result.status), old["result"]["status"]);
            EXPECT_EQ(saved.kept.savedResults.at(0).solution.result.bound, old["runs"][0]["bound"]);
            EXPECT_EQ(saved.kept.sensitivity.value_or(Sensitivity()).caseDigest, digestOf(file));
        }
    }
}

TEST(Migration, FiguresThatACorrectionOutdatesAreKeptButNeverShownAsProven) {
    for (const std::string name : {"blend", "capital"}) {
        const Json old = readJsonFile(released(name + ".json"));
        for (const Json& file : inEveryForm(name)) {
            const SavedResults saved = openedWhole(file);
            for (const Solution* solution :
                 {&saved.present, &saved.kept.savedResults.at(0).solution, &saved.kept.issued}) {
                EXPECT_NE(solution->result.status, Status::Optimal);
                EXPECT_EQ(solution->result.bound, infinity);
                EXPECT_THAT(headline(*solution->study, solution->result), HasSubstr("Out of date"));
            }
            EXPECT_THAT(remarks(*saved.present.study, saved.present.result).at(0),
                        HasSubstr("has since been corrected"));
            const Json again = withSavedResults(inputsOf(file), saved.present, saved.kept);
            EXPECT_EQ(again["result"]["superseded"]["bound"], old["result"]["bound"]);
            EXPECT_EQ(again["runs"][0]["superseded"]["bound"], old["runs"][0]["bound"]);
            EXPECT_NE(again["sensitivity"]["case_digest"], digestOf(file));
            EXPECT_EQ(again["sensitivity"]["trials"][1]["value"], old["sensitivity"]["trials"][1]["value"]);
            EXPECT_THAT(textAt(again["sensitivity"]["trials"][1], "standing"), testing::StartsWith("out of date"));
        }
    }
}

TEST(Migration, ASavedPlanAndItsRunOutliveASave) {
    for (const std::string name : {"refinery", "field"}) {
        const Json old = readJsonFile(released(name + ".json"));
        const Json file = readCaseFile(released(name + ".json"));
        Notes notes;
        const SavedResults saved = readSavedResults(file, notes);
        const Json again = withSavedResults(inputsOf(file), saved.present, saved.kept);
        EXPECT_EQ(again["result"]["superseded"]["objective"], old["result"]["objective"]);
        EXPECT_EQ(again["result"]["superseded"]["bound"], old["result"]["bound"]);
        EXPECT_EQ(again["runs"].size(), 1);
        const Json result = readResultFile(released(name + ".result.json"), released(name + ".json"));
        EXPECT_NEAR(Study(file, name).judge(result).objective(), saved.present.result.objective(), 1e-6);
    }
}

TEST(Migration, AStoredPlanIsReplayedUnderTheCorrectedRules) {
    const Finished blend = runCli("check " + released("blend.json") + " " + released("blend.result.json"));
    EXPECT_EQ(blend.status, 1);
    EXPECT_THAT(blend.output, HasSubstr("sulfur in CDU at 2027-03-01 06:00 is 2.2505 wt%, above the limit of 2.1"));
    const Finished capital = runCli("check " + released("capital.json") + " " + released("capital.result.json"));
    EXPECT_EQ(capital.status, 0);
    EXPECT_THAT(capital.output, HasSubstr("277.33"));
    EXPECT_THAT(capital.output, HasSubstr("Its earlier NPV of 257.78 and its bound of 257.79 are out of date"));
}

TEST(Migration, TheTextbooksConventionsAreWrittenOnlyWhereTheFileIsSilent) {
    const Json plant = migrated(Json::parse(R"({"format": 1, "kind": "refinery", "open_end": true,
        "tanks": [{"id": "T", "max_cdus": null}], "cdus": [{"id": "U", "cover": 2, "max_tanks": null}],
        "berths": [{"id": "U"}], "vessels": [{"id": "V", "berth": "U"}], "lines": [{"id": "L", "from": ["U"], "to": ["U"]}],
        "layout": {"T": {"x": 1, "y": 2}}})"));
    EXPECT_EQ(nlohmann::json(plant),
              nlohmann::json::parse(R"({"format": 2, "kind": "refinery", "open_end": true, "turndown": 0,
        "tanks": [{"id": "T"}], "cdus": [{"id": "U", "cover": 2, "max_tanks": 1, "min_run": 0, "max_rate_step": null}],
        "berths": [{"id": "U berth", "turnaround": 0}], "vessels": [{"id": "V", "berth": "U berth"}],
        "lines": [{"id": "L", "from": ["U berth"], "to": ["U"], "min_duration": 0}], "layout": {"T": [1, 2]}})"));
    EXPECT_EQ(migrated(plant), plant);
}

TEST(Migration, AFileOfTheWrongShapeGetsItsMessageAfterwards) {
    for (const char* text :
         {R"({"format": 1, "kind": "refinery", "cdus": 5, "berths": [3], "result": {"case": 1}, "runs": {}})",
          R"({"format": 1, "kind": "field", "wells": {"a": 1}, "sensitivity": {"trials": [1]}, "layout": [1]})"})
        EXPECT_THROW(Study(migrated(Json::parse(text)), "case"), InputError);
}

TEST(Conventions, TheyAreListedAndReplacedByTheDefaults) {
    Json plant = example("lee1-margin");
    EXPECT_THAT(conventionsIn(plant, refinery::kind().schema()),
                testing::IsSupersetOf({"‘Shortest transfer’ is 0 for 8 pipes; the default is 3 hours.",
                                       "‘Plant runs on’ is off; the default is on."}));
    replaceConventions(plant, refinery::kind().schema());
    EXPECT_THAT(conventionsIn(plant, refinery::kind().schema()), testing::IsEmpty());
    EXPECT_EQ(refinery::readCase(plant).pipes[0].minDuration, 0.125);

    Json field = example("dissertation-field");
    EXPECT_EQ(conventionsIn(field, field::kind().schema()).size(), 3);
    replaceConventions(field, field::kind().schema());
    EXPECT_TRUE(field::readCase(field).isContinuous);
    EXPECT_EQ(field["assumed"], Json::parse(R"([{"input": "discount_rate", "value": 0.1}])"));
}

TEST(Conventions, NoRealisticExampleCarriesOne) {
    for (const char* name : {"harbour-11", "harbour-31", "harbour-61", "coastal-10", "coastal-30", "project-30"})
        EXPECT_THAT(conventionsIn(example(name), schemaOf(example(name), name)), testing::IsEmpty()) << name;
}

}  // namespace
}  // namespace crudeline::test
