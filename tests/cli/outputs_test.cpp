#include <sys/stat.h>
#include <unistd.h>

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

TEST(Outputs, StandardOutputIsAppendedTo) {
    const ScratchFolder folder;
    const std::string log = folder.write("log", "Yesterday\n");
    runShell("('" + cliPath() + "' solve " + examplePath("dissertation-field") + " --out /dev/stdout >>" + log + ")");
    EXPECT_THAT(readText(log),
                testing::ContainsRegex("^Yesterday\n.*Optimal.*\"status\": \"optimal\".*Wrote /dev/stdout"));
}

TEST(Outputs, OnesThatCannotBeWrittenAreRefusedBeforeTheSolve) {
    const ScratchFolder folder;
    const std::string file = folder.write("file", "");
    makeFolder(folder.path("csv/transfers.csv"));
    std::filesystem::create_symlink(folder.path("absent/x"), folder.path("link"));
    const std::string twice = "--out " + file + " --xlsx " + file;
    for (const std::string& flags :
         {"--out " + file + "/r.json", "--xlsx " + folder.path("absent/r.xlsx"), "--xlsx " + folder.path(),
          "--csv " + file, "--csv " + folder.path("csv"), "--out " + folder.path("link"),
          "--out " + folder.path(std::string(300, 'x')), twice}) {
        const Finished run = runCli("solve " + examplePath("lee1-margin") + " " + flags);
        EXPECT_EQ(run.status, 2) << flags;
        EXPECT_THAT(run.output, testing::Not(HasSubstr("margin"))) << flags;
    }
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

TEST(Outputs, NeitherAHangUpNorADeadOutputLosesThePlan) {
    const ScratchFolder folder;
    const auto solving = [&](const char* name, const char* out) {
        return "'" + cliPath() + "' solve " + examplePath(name) + " --work 120 --out " + folder.path(out);
    };
    const std::string log = folder.write("log", "");
    runShell("env --default-signal=HUP " + solving("harbour-11", "hung.json") + " 2>" + log +
             " & until grep -q margin " + log + "; do sleep 0.05; done; kill -HUP $!; wait");
    EXPECT_EQ(readJsonFile(folder.path("hung.json"))["stopped_by"], "cancelled");
    runShell(solving("dissertation-field", "piped.json") + " 2>&1 | true");
    EXPECT_EQ(readJsonFile(folder.path("piped.json"))["status"], "optimal");
    EXPECT_EQ(runShell("(" + solving("dissertation-field", "full.json") + " >/dev/full)").status, 2);
    EXPECT_EQ(readJsonFile(folder.path("full.json"))["status"], "optimal");
}

TEST(Outputs, AFolderHoldsTheTablesOfOneRun) {
    const ScratchFolder folder;
    const std::string solveInto = "solve --work 4 --csv " + folder.path("csv") + " ";
    const std::string good = folder.write("good.json", smallCase("plant").dump());
    const std::string bad = folder.write("bad.json", smallCase("plant", {{"/cdus/0/limits/sulfur", {0, 0.01}}}).dump());
    for (const std::string& file : {good, bad, good, bad})
        EXPECT_EQ(runCli(solveInto + file).status, file == good ? 0 : 1);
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

TEST(Outputs, ASaveKeepsTheFilesGroupAndPermissions) {
    const ScratchFolder folder;
    const std::string path = folder.write("shared.json", "old");
    std::array<gid_t, 64> groups{};
    const int memberships = getgroups(groups.size(), groups.data());
    const gid_t group = geteuid() == 0 ? 4321 : memberships > 0 ? groups.at(memberships - 1) : getegid();
    if (chown(path.c_str(), static_cast<uid_t>(-1), group) != 0)
        GTEST_SKIP() << "The file cannot be given another group.";
    chmod(path.c_str(), 0660);
    writeAtomically(path, "new");
    struct stat saved {};
    stat(path.c_str(), &saved);
    EXPECT_EQ(saved.st_gid, group);
    EXPECT_EQ(saved.st_mode & 0777U, 0660);
    EXPECT_EQ(readText(path), "new");
}

#ifdef CRUDELINE_MPIEXEC
std::string onTwoRanks(const std::string& arguments) {
    return CRUDELINE_MPIEXEC
           " --allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo -n 2 '" +
           cliPath() + "' " + arguments;
}

TEST(Ranks, TwoShareTheTasks) {
    const Finished run = runShell(onTwoRanks("solve " + examplePath("dissertation-field-tables") + " --work 400"));
    EXPECT_EQ(run.status, 0) << run.output;
    EXPECT_THAT(run.output, HasSubstr("Optimal: expected NPV 27140.68"));
    EXPECT_THAT(run.output, testing::ContainsRegex("on the other ranks: [1-9]"));
    EXPECT_EQ(runShell(onTwoRanks("solve absent.json")).status, 2);
}

TEST(Ranks, ASweepRunsOnceOverAllOfThem) {
    const std::string sweep =
        "sweep " + examplePath("dissertation-field") + " --input oil_price --from 0% --to 20% --steps 3 --work 120";
    EXPECT_EQ(runShell(onTwoRanks(sweep)).output, runCli(sweep).output);
}

TEST(Ranks, EachUsesTheCoresThatItWasAskedToUse) {
    const ScratchFolder folder;
    const std::string log = folder.path("log");
    const std::string allowed = "grep Cpus_allowed_list /proc/";
    // The launcher binds the rank to one core. Its workers are the children of its only child.
    const Finished run =
        runShell("(" CRUDELINE_MPIEXEC
                 " --allow-run-as-root --mca btl self --mca oob_tcp_if_include lo --bind-to hwthread -n 1 '" +
                 cliPath() + "' solve " + examplePath("coastal-30") + " --threads 2 --time-limit 1000 >" + log +
                 " 2>&1 & until grep -qs 'Best so far' " + log +
                 " || ! kill -0 $!; do sleep 0.05; done; for worker in $(pgrep -P $(pgrep -P $!)); do " + allowed +
                 "$worker/status; done; kill -INT $!; wait)");
    EXPECT_THAT(run.output, testing::ContainsRegex(platform::availableCores() > 1 ? "Cpus_allowed_list:.[0-9]+[-,]"
                                                                                  : "Cpus_allowed_list"))
        << readText(log);
}

TEST(Ranks, CtrlCKeepsThePlan) {
    const ScratchFolder folder;
    const std::string plant = examplePath("coastal-30");
    const std::string log = folder.path("log");
    runShell("(" + onTwoRanks("solve " + plant + " --time-limit 1000 --out " + folder.path("r.json")) + " >" + log +
             " 2>&1 & " + "until grep -qs 'Best so far' " + log +
             " || ! kill -0 $!; do sleep 0.05; done; kill -INT $!; wait)");
    EXPECT_EQ(runCli("check " + plant + " " + folder.path("r.json")).status, 0) << readText(log);
    EXPECT_EQ(readJsonFile(folder.path("r.json"))["stopped_by"], "cancelled");
}
#endif

}  // namespace
}  // namespace crudeline::test
