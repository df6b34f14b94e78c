#include <thread>

#include "common/files.h"
#include "platform/saving.h"
#include "platform/system.h"
#include "study/solution.h"
#include "support/cases.h"
#include "support/processes.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST(Outputs, OnesThatCannotBeWrittenAreRefusedBeforeTheSolve) {
    const ScratchFolder folder;
    const std::string file = folder.write("file", "");
    makeFolder(folder.path("csv/transfers.csv"));
    const std::string twice = "--out " + file + " --xlsx " + file;
    for (const std::string& flags :
         {"--out " + file + "/r.json", "--xlsx " + folder.path("absent/r.xlsx"), "--xlsx " + folder.path(),
          "--csv " + file, "--csv " + folder.path("csv"), "--out " + folder.path(std::string(300, 'x')), twice}) {
        const Finished run = runCli("solve " + examplePath("lee1-margin") + " " + flags);
        EXPECT_EQ(run.status, 2) << flags;
        EXPECT_THAT(run.output, testing::Not(HasSubstr("margin"))) << flags;
    }
}

TEST(Outputs, APathMayHaveSpacesAndAnyScript) {
    const ScratchFolder folder;
    makeFolder(folder.path("Tromsø 北"));
    folder.write("Tromsø 北/Ω 1.json", example("dissertation-field").dump());
    const Finished run =
        runCli("solve 'Ω 1.json' --out 'résultat 北.json' --csv 'Таблицы' --xlsx '../Tromsø 北/北.xlsx'",
               {.folder = folder.path("Tromsø 北")});
    EXPECT_THAT(run.output, HasSubstr("Wrote résultat 北.json"));
    for (const std::string name : {"résultat 北.json", "Таблицы/summary.csv", "北.xlsx"})
        EXPECT_NE(readBytes(folder.path("Tromsø 北/" + name)), "");
}

TEST(Outputs, SavesFromOneProcessIdDoNotShareADraft) {
    const ScratchFolder folder;
    std::atomic<int> wrong = 0;
    const auto saveOften = [&](const std::string& name) {
        for (const int round : upTo(150)) {
            writeAtomically(folder.path(name), name + std::to_string(round));
            wrong += readText(folder.path(name)) == name + std::to_string(round) ? 0 : 1;
        }
    };
    {
        const std::jthread other(saveOften, "b");
        saveOften("a");
    }
    EXPECT_EQ(wrong, 0);
}

TEST(Outputs, ADraftThatAKilledSaveLeftGoesWithTheNextSave) {
    const ScratchFolder folder;
    const std::string left = folder.write(".crudeline-123.tmp", "half");
    writeAtomically(folder.path("case.json"), "{}");
    EXPECT_FALSE(std::filesystem::exists(left));
}

TEST(Outputs, AnExportKeepsTheUsersOwnTableOfTheSameName) {
    const ScratchFolder folder;
    const std::string own = "Tank,Size (m3),Remark\r\nT1,50000,roof leaks\r\n";
    folder.write("tanks.csv", own);
    const std::string command =
        "export " + folder.write("case.json", smallCase("plant").dump()) + " --csv " + folder.path(".");
    EXPECT_THAT(runCli(command).output, HasSubstr("Renamed the older tanks.csv to "));
    EXPECT_THAT(runCli(command + " --decimal-comma").output, testing::Not(HasSubstr("Renamed")));
    EXPECT_EQ(readBytes(folder.path("tanks.csv.old")), own);
    EXPECT_THAT(readText(folder.path("tanks.csv")), HasSubstr("capacity"));
}

TEST(Outputs, ResultsAmongTheUsersTablesAreNotImported) {
    const ScratchFolder folder;
    const std::string plant = folder.write("case.json", scheduledSmallPlant().dump());
    ASSERT_EQ(runCli("export " + plant + " " + plant + " --csv " + folder.path("sheets")).status, 0);
    folder.write("sheets/gauges.csv", "Tank,Level\n101,450\n");
    folder.write("sheets/offers.csv", "vessel,arrival,crude,volume,premium\nV9,5,Light,100,1\n");
    const Finished run = runCli("import " + folder.path("sheets") + " --into " + plant + " --out " + plant);
    EXPECT_THAT(run.output, HasSubstr("These tables of a result were left out: breakdown, "));
    EXPECT_EQ(readJsonFile(plant)["tanks"][0]["initial"]["Light"], 450);
    EXPECT_EQ(readJsonFile(plant)["vessels"][1]["id"], "V9");
}

TEST(Outputs, AFolderHoldsTheTablesOfOneRun) {
    const ScratchFolder folder;
    const std::string solveInto = "solve --work 4 --csv " + folder.path("csv") + " ";
    const std::string good = folder.write("good.json", smallCase("plant").dump());
    const std::string bad = folder.write("bad.json", smallCase("plant", {{"/cdus/0/limits/sulfur", {0, 0.01}}}).dump());
    for (const std::string& file : {good, bad, good, bad}) {
        const auto run = runCli(solveInto + file);
        EXPECT_EQ(run.status, file == good ? 0 : 1);
        EXPECT_EQ(run.output.find("Renamed the older orders.csv to ") != std::string::npos, file == bad);
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder.path("csv")))
        EXPECT_NE(entry.path().extension(), ".csv") << entry.path();
    EXPECT_THAT(readText(folder.path("csv/orders.csv.old")), HasSubstr("volume"));
    EXPECT_THAT(readText(folder.path("csv/orders.csv.old2")), HasSubstr("volume"));

    const std::string first = folder.write("first", "old");
    EXPECT_THROW(writeTogether({{first, "new"}, {folder.path("absent/second"), "new"}}), InputError);
    EXPECT_EQ(readText(first), "old");
}

TEST(Outputs, EachTableOfAResultIsKnownByName) {
    for (const Json& file : {scheduledSmallPlant(), closedForm("appraisal"), example("project-30")}) {
        const Study study(inputsOf(file), "case");
        for (const Table& table : study.evaluate(Json::parse(study.kind().planFormat().emptyPlan))->tables({}, 0))
            EXPECT_THAT(resultTableNames(), testing::Contains(table.name));
    }
}

}  // namespace
}  // namespace crudeline::test
