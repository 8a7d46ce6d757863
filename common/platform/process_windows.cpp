#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <cwchar>
#include <filesystem>
#include <memory>
#include <random>
#include <system_error>
#include <utility>

#include "common/base/files.hpp"
#include "common/platform/child.hpp"
#include "common/platform/text_windows.hpp"

namespace plotline::platform {
namespace {

using OwnedHandle = std::unique_ptr<void, decltype(&::CloseHandle)>;

HANDLE as_handle(std::intptr_t number) {
    return reinterpret_cast<HANDLE>(number);
}

HANDLE stream_handle(const Descriptor& file) {
    return as_handle(::_get_osfhandle(file.get()));
}

[[noreturn]] void throw_last_error(const std::string& doing) {
    throw std::system_error(static_cast<int>(::GetLastError()), std::system_category(), doing);
}

/// So that the C runtime of the child splits its command line into the same words.
std::string quoted_word(std::string_view word) {
    if (!word.empty() && word.find_first_of(" \t\n\v\"") == word.npos) return std::string(word);
    std::string text = "\"";
    std::size_t backslashes = 0;
    for (const char c : word) {
        if (c == '"') text.append(backslashes + 1, '\\');
        backslashes = c == '\\' ? backslashes + 1 : 0;
        text += c;
    }
    return text.append(backslashes, '\\') + '"';
}

std::wstring command_line_of(const std::string& program, const std::vector<std::string>& words) {
    // Windows hands a batch file to its shell, for which no quoting is safe.
    const bool is_batch = extension_of(program) == "bat" || extension_of(program) == "cmd";
    std::string line = quoted_word(program);
    for (std::size_t i = 1; i < words.size(); ++i) {
        if (is_batch && words[i].find_first_of("\"%!^&|<>\r\n") != std::string::npos) {
            throw std::system_error(std::make_error_code(std::errc::invalid_argument),
                                    "a batch file cannot be given any of \" % ! ^ & | < >");
        }
        line += ' ' + quoted_word(words[i]);
    }
    return widen(line);
}

std::wstring environment_block(const std::map<std::string, std::string>& variables) {
    const auto ignoring_case = [](const std::wstring& a, const std::wstring& b) {
        return ::_wcsicmp(a.c_str(), b.c_str()) < 0;
    };
    std::map<std::wstring, std::wstring, decltype(ignoring_case)> all;
    wchar_t* const ours = ::GetEnvironmentStringsW();
    for (const wchar_t* entry = ours; *entry != 0; entry += std::wcslen(entry) + 1) {
        // Some names start with the sign.
        if (const wchar_t* sign = std::wcschr(entry + 1, L'=')) all[{entry, sign}] = sign + 1;
    }
    ::FreeEnvironmentStringsW(ours);
    for (const auto& [name, value] : variables) all[widen(name)] = widen(value);
    std::wstring block;
    for (const auto& [name, value] : all) block += name + L'=' + value + L'\0';
    return block + L'\0';
}

OwnedHandle inheritable(const Descriptor& file) {
    HANDLE handle = INVALID_HANDLE_VALUE;
    if (file) {
        const HANDLE self = ::GetCurrentProcess();
        ::DuplicateHandle(self, stream_handle(file), self, &handle, 0, TRUE, DUPLICATE_SAME_ACCESS);
    } else {
        SECURITY_ATTRIBUTES inherited{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
        handle =
            ::CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                          &inherited, OPEN_EXISTING, 0, nullptr);
    }
    if (handle == INVALID_HANDLE_VALUE || handle == nullptr) throw_last_error("its streams");
    return {handle, &::CloseHandle};
}

/// Our end closes the job, however we end.
void kill_on_close(HANDLE job, bool kills) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = kills ? JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE : 0;
    ::SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

}  // namespace

Descriptor scratch_file(std::string_view bytes) {
    const std::filesystem::path name = std::filesystem::temp_directory_path() /
                                       ("plotline-" + std::to_string(std::random_device()()));
    const HANDLE handle =
        ::CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                      FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    if (handle == INVALID_HANDLE_VALUE) throw_last_error("cannot write " + name.string());
    Descriptor file(::_open_osfhandle(reinterpret_cast<std::intptr_t>(handle), _O_BINARY));
    DWORD written = 0;
    if (!bytes.empty() && ::WriteFile(handle, bytes.data(), static_cast<DWORD>(bytes.size()),
                                      &written, nullptr) == 0) {
        throw_last_error("cannot write " + name.string());
    }
    ::SetFilePointer(handle, 0, nullptr, FILE_BEGIN);
    return file;
}

std::uint64_t size_of(const Descriptor& file) {
    LARGE_INTEGER size{};
    if (::GetFileSizeEx(stream_handle(file), &size) == 0) throw_last_error("its output");
    return static_cast<std::uint64_t>(size.QuadPart);
}

std::string contents_of(const Descriptor& file) {
    std::string bytes(static_cast<std::size_t>(size_of(file)), '\0');
    OVERLAPPED from_the_start{};
    DWORD count = 0;
    if (!bytes.empty() &&
        ::ReadFile(stream_handle(file), bytes.data(), static_cast<DWORD>(bytes.size()), &count,
                   &from_the_start) == 0) {
        throw_last_error("its output");
    }
    bytes.resize(count);
    return bytes;
}

Child::Child(const Command& command, const Streams& streams) {
    // Left to itself, Windows would look in the working folder first.
    const std::optional<std::string> program = find_program(command.words.front());
    if (!program) {
        throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory));
    }
    std::wstring line = command_line_of(*program, command.words);
    std::wstring environment = environment_block(command.variables);

    const std::array owned{inheritable(streams.input), inheritable(streams.output),
                           inheritable(streams.errors)};
    std::array<HANDLE, 3> handles{owned[0].get(), owned[1].get(), owned[2].get()};
    STARTUPINFOEXW startup{};
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    startup.StartupInfo.hStdInput = handles[0];
    startup.StartupInfo.hStdOutput = handles[1];
    startup.StartupInfo.hStdError = handles[2];
    // Without the list it would also inherit our ports and sockets.
    SIZE_T size = 0;
    ::InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> list(size);
    startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(list.data());
    ::InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size);
    ::UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                handles.data(), sizeof handles, nullptr, nullptr);

    // A hidden console of its own keeps our Ctrl-C from it.
    constexpr DWORD flags = CREATE_NO_WINDOW | CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT |
                            EXTENDED_STARTUPINFO_PRESENT;
    PROCESS_INFORMATION started{};
    const BOOL created =
        ::CreateProcessW(widen(*program).c_str(), line.data(), nullptr, nullptr, TRUE, flags,
                         environment.data(), nullptr, &startup.StartupInfo, &started);
    const auto failure = static_cast<int>(::GetLastError());
    ::DeleteProcThreadAttributeList(startup.lpAttributeList);
    if (created == 0) throw std::system_error(failure, std::system_category());

    const HANDLE job = ::CreateJobObjectW(nullptr, nullptr);
    kill_on_close(job, true);
    ::AssignProcessToJobObject(job, started.hProcess);
    ::ResumeThread(started.hThread);
    ::CloseHandle(started.hThread);
    process_ = reinterpret_cast<std::intptr_t>(started.hProcess);
    job_ = reinterpret_cast<std::intptr_t>(job);
}

Child::~Child() {
    if (process_ == 0) return;
    ::CloseHandle(as_handle(job_));
    ::TerminateProcess(as_handle(process_), 1);
    ::WaitForSingleObject(as_handle(process_), 5000);
    ::CloseHandle(as_handle(process_));
}

std::optional<RunResult> Child::poll() {
    if (::WaitForSingleObject(as_handle(process_), 0) == WAIT_TIMEOUT) return std::nullopt;
    DWORD status = 0;
    ::GetExitCodeProcess(as_handle(process_), &status);
    let_go();
    const bool is_exception = (status >> 28U) == 0xC;
    return RunResult{is_exception ? RunResult::End::crashed : RunResult::End::exited,
                     static_cast<int>(status)};
}

void Child::let_go() {
    kill_on_close(as_handle(job_), false);
    ::CloseHandle(as_handle(job_));
    ::CloseHandle(as_handle(std::exchange(process_, 0)));
}

std::string own_program() {
    std::wstring path(32768, L'\0');
    path.resize(::GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
    return narrow(path);
}

}  // namespace plotline::platform
