#include <sys/stat.h>
#include <unistd.h>

#include "common/files.h"
#include "platform/saving.h"
#include "platform/system.h"
#include "support/cases.h"
#include "support/processes.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST(Files, AnExportKeepsTheUsersOwnTableBehindALink) {
    const ScratchFolder folder;
    std::filesystem::create_symlink(folder.write("own.txt", "Tank,Remark\n"), folder.path("tanks.csv"));
    EXPECT_EQ(runCli("export " + examplePath("lee1-margin") + " --csv " + folder.path(".")).status, 0);
    EXPECT_EQ(readText(folder.path("own.txt.old")), "Tank,Remark\n");
    EXPECT_THAT(readText(folder.path("tanks.csv")), HasSubstr("capacity"));
}

TEST(Files, AFailedSaveLeavesTheOldFileWhole) {
    const ScratchFolder folder;
    const std::string path = folder.write("model.lp", "old");
    const Finished run = runShell("trap '' XFSZ; ulimit -f 1; '" + cliPath() + "' model " + examplePath("lee1-margin") +
                                  " --out " + path);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.output, HasSubstr("model.lp: cannot be written"));
    EXPECT_EQ(readText(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, SavingThroughALinkKeepsTheLink) {
    const ScratchFolder folder;
    std::filesystem::create_symlink(folder.write("real", "old"), folder.path("link"));
    writeAtomically(folder.path("link"), "new");
    EXPECT_TRUE(std::filesystem::is_symlink(folder.path("link")));
    EXPECT_EQ(readText(folder.path("real")), "new");
}

TEST(Outputs, StandardOutputIsAppendedTo) {
    const ScratchFolder folder;
    const std::string log = folder.write("log", "Yesterday\n");
    runShell("('" + cliPath() + "' solve " + examplePath("dissertation-field") + " --out /dev/stdout >>" + log + ")");
    EXPECT_THAT(readText(log), containsPattern("^Yesterday\n.*Optimal.*\"status\": \"optimal\".*Wrote /dev/stdout"));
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

TEST(Cli, AnInstalledCopySolvesItsExampleFromAnotherFolder) {
    const ScratchFolder folder;
    const std::string build = std::filesystem::path(cliPath()).parent_path().parent_path();
    ASSERT_EQ(runShell("cmake --install '" + build + "' --prefix " + folder.path()).status, 0);
    const Finished run = runShell("cd / && " + folder.path("bin/crudeline-cli") + " solve " +
                                  folder.path("share/crudeline/examples/dissertation-field.json"));
    EXPECT_THAT(run.output, HasSubstr("Optimal: NPV 335.28"));
}

TEST(Outputs, ALinkIntoAMissingFolderIsRefusedBeforeTheSolve) {
    const ScratchFolder folder;
    std::filesystem::create_symlink(folder.path("absent/x"), folder.path("link"));
    const Finished run = runCli("solve " + examplePath("lee1-margin") + " --out " + folder.path("link"));
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.output, testing::Not(HasSubstr("margin")));
}

TEST(Arguments, AnAnswerIsQuotedForAPosixShell) {
    EXPECT_EQ(platform::quotedArgument("Capacity=divided by 1000"), "'Capacity=divided by 1000'");
    EXPECT_EQ(platform::quotedArgument("Owner's=none"), R"('Owner'\''s=none')");
}

TEST(Limits, AFileWithoutEndIsRefused) {
    const Finished run = runCli("check /dev/zero", {.hasOneGigabyte = true});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.output, HasSubstr("larger than the limit of 64 MB"));
}

}  // namespace
}  // namespace crudeline::test
