#include "platform/system.h"

#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs windows.h before it.
#include <shellapi.h>

#include <array>
#include <atomic>

#include "common/text.h"
#include "platform/drafts.h"

namespace crudeline::platform {
namespace {

std::atomic<bool> interrupted = false;

BOOL WINAPI onConsoleEvent(DWORD event) {
    interrupted = true;
    // When its console closes, a program ends as soon as this returns. Windows allows it some seconds to save.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
    return TRUE;
}

}  // namespace

std::filesystem::path pathOfThisProgram() {
    std::wstring path(32768, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), path.size()));
    return path;
}

std::vector<std::string> commandLine(int /*argc*/, char** /*argv*/) {
    int size = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &size);
    std::vector<std::string> words;
    for (int i = 0; i < size; ++i) words.push_back(std::filesystem::path(wide[i]).string());
    LocalFree(wide);
    return words;
}

std::string quotedArgument(const std::string& text) {
    return '"' + replaced(text, "\"", R"(\")") + '"';
}

void prepareStandardStreams() {
    for (const auto& [stream, number] : {std::pair(stdout, STD_OUTPUT_HANDLE), {stderr, STD_ERROR_HANDLE}})
        if (_fileno(stream) >= 0 && GetFileType(GetStdHandle(number)) != FILE_TYPE_UNKNOWN)
            _setmode(_fileno(stream), _O_BINARY);
        else if (AttachConsole(ATTACH_PARENT_PROCESS) != 0 || GetLastError() == ERROR_ACCESS_DENIED)
            std::freopen("CONOUT$", "w+", stream);
}

void print(std::FILE* stream, const std::string& text) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime returns a handle as an integer.
    const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
    DWORD unused = 0;
    if (GetConsoleMode(handle, &unused) == 0) {
        std::fwrite(text.data(), 1, text.size(), stream);
        if (stream == stderr) std::fflush(stream);
        return;
    }
    std::wstring wide(text.size(), L'\0');
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), text.size(), wide.data(), wide.size()));
    WriteConsoleW(handle, wide.data(), wide.size(), &unused, nullptr);
}

std::optional<char> listSeparator() {
    std::array<wchar_t, 8> setting{};
    GetLocaleInfoEx(LOCALE_NAME_USER_DEFAULT, LOCALE_SLIST, setting.data(), setting.size());
    if (std::wstring_view(L",;|\t").find(setting[0]) == std::wstring_view::npos) return std::nullopt;
    return static_cast<char>(setting[0]);
}

bool hasDisplay() {
    return true;
}

const char* windowlessQtPlatform() {
    return "windows";
}

// These are needed only under an MPI launcher, with the GNU C library, or where a broken pipe raises a signal.
void unbindFromCores() {}
void keepFreedMemory() {}
void releaseFreedMemory() {}
void ignoreBrokenPipes() {}

void catchInterrupts() {
    SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

bool wasInterrupted() {
    return interrupted;
}

void endWithParent() {}

/// Windows also closes the job when this program ends, in whatever way.
std::shared_ptr<void> endWithThisProgram(int child) {
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    HANDLE process = OpenProcess(PROCESS_SET_QUOTA | PROCESS_TERMINATE, FALSE, child);
    AssignProcessToJobObject(job, process);
    CloseHandle(process);
    return {job, CloseHandle};
}

MemoryFile::MemoryFile()
    : path_(newDraftPath(std::filesystem::temp_directory_path() / "workbook").replace_extension(".part")) {}

MemoryFile::~MemoryFile() {
    DeleteFileW(path_.c_str());
}

}  // namespace crudeline::platform
