#include <windows.h>

#include "common/files.h"
#include "platform/saving.h"
#include "platform/system.h"
#include "support/cases.h"
#include "support/processes.h"

namespace crudeline::test {
namespace {

using testing::HasSubstr;

TEST(Outputs, AFileThatIsOpenInExcelIsNamedAndNothingIsLost) {
    const ScratchFolder folder;
    const std::string other = folder.write("summary.csv", "old");
    const std::filesystem::path path = folder.write("investments.csv", "old");
    HANDLE excel = CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE | DELETE, FILE_SHARE_READ, nullptr,
                               OPEN_EXISTING, 0, nullptr);
    const std::string solving = "solve " + examplePath("dissertation-field") + " --csv " + folder.path();
    const Finished run = runCli(solving);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.output,
                HasSubstr("investments.csv: cannot be written: it is open in another program, such as Excel"));
    EXPECT_THROW(writeTogether({{other, "new"}, {path, "new"}}), InputError);
    EXPECT_EQ(readText(path) + readText(other), "oldold");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
    CloseHandle(excel);
    EXPECT_EQ(runCli(solving).status, 0);
}

TEST(Outputs, AnExportLeavesTheUsersFilesWhoseNamesDifferOnlyInCapitals) {
    const ScratchFolder folder;
    const std::string tanks = folder.write("Tanks.csv", "mine");
    const std::string offers = folder.write("Offers.csv", "mine");
    const std::string rest = examplePath("lee1-margin") + " --csv " + folder.path();
    const Finished run = runCli("export " + rest);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.output, HasSubstr("tanks.csv: it would replace a file of yours"));
    EXPECT_EQ(runCli("solve " + rest).status, 0);
    EXPECT_EQ(readText(tanks) + readText(offers), "minemine");

    const ScratchFolder other;
    other.write("Transfers.csv", "mine");
    const Finished refused = runCli("solve " + examplePath("lee1-margin") + " --csv " + other.path() + " --out " +
                                    other.path("result.json"));
    EXPECT_THAT(refused.output, HasSubstr("transfers.csv: it would replace a file of yours"));
    EXPECT_FALSE(std::filesystem::exists(other.path("result.json"))) << "The refusal comes before the solve.";
}

TEST(Outputs, ADeviceIsWrittenInPlaceAndANameThatWindowsForbidsIsRefused) {
    const ScratchFolder folder;
    EXPECT_EQ(runCli("solve " + examplePath("dissertation-field") + " --out NUL").status, 0);
    for (const char* name : {"06:00 plan.json", "why?.json"})
        EXPECT_THROW(writeAtomically(folder.path(name), "new"), InputError) << name;
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(Outputs, AQuoteThatABackslashLeftInAFoldersNameIsExplained) {
    const ScratchFolder folder;
    EXPECT_THAT([&] { makeFolder(folder.path("out 1\"")); },
                testing::ThrowsMessage<InputError>(HasSubstr("a backslash just before the closing quote")));
}

TEST(Arguments, AnAnswerIsQuotedForTheCommandPrompt) {
    EXPECT_EQ(platform::quotedArgument(R"(Owner's 24" line=none)"), R"("Owner's 24\" line=none")");
}

/// Wine serves a share from a folder of its prefix.
TEST(Outputs, APathMayBeOnANetworkShareOrVeryLong) {
    const ScratchFolder folder;
    const std::string share = std::filesystem::path(folder.path()).parent_path().filename().string();
    ASSERT_EQ(runShell("mkdir -p $WINEPREFIX/dosdevices/unc/files && ln -s " + folder.path() +
                       " $WINEPREFIX/dosdevices/unc/files/" + share)
                  .status,
              0);
    const std::string root = R"(\\files\)" + share + "\\";
    const std::string deep = std::string(150, 'a') + "\\" + std::string(150, 'b');
    folder.write("case.json", example("dissertation-field").dump());
    const Finished run = runCli("solve " + root + "case.json --out " + root + "result.json --csv " + root + deep);
    EXPECT_EQ(run.status, 0) << run.output;
    EXPECT_EQ(readJsonFile(folder.path("result.json"))["status"], "optimal");
    EXPECT_THAT(readText(folder.path(deep + "/summary.csv")), HasSubstr("NPV"));
    runShell("rm $WINEPREFIX/dosdevices/unc/files/" + share);
}

}  // namespace
}  // namespace crudeline::test
