// Runs before main in each of our programs, and gives it the streams, timers and file
// names that Linux has.
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// These need windows.h first.
#include <mmsystem.h>

#include <cstdio>
#include <initializer_list>
#include <locale>

namespace {

class Startup {
public:
    Startup() {
        for (std::FILE* stream : {stdin, stdout, stderr}) ::_setmode(::_fileno(stream), _O_BINARY);
        // Otherwise a line goes out a byte at a time, even within a character.
        for (std::FILE* stream : {stdout, stderr}) std::setvbuf(stream, nullptr, _IOFBF, 4096);
        ::SetConsoleOutputCP(CP_UTF8);
        // A missing disk or port is then an error, not a dialog.
        ::SetErrorMode(SEM_FAILCRITICALERRORS);
        keep_time();
    }

    ~Startup() {
        std::fflush(nullptr);
        ::SetConsoleOutputCP(code_page_);
    }

private:
    /// Waits would be rounded up to 16 ms, and Windows 11 slows a program whose window is hidden.
    static void keep_time() {
        ::timeBeginPeriod(1);
        constexpr ULONG execution_speed = 1;
        constexpr ULONG timer_resolution = 4;
        // Windows 10 refuses the second.
        for (const ULONG unthrottled : {execution_speed, execution_speed | timer_resolution}) {
            PROCESS_POWER_THROTTLING_STATE state{1, unthrottled, 0};
            ::SetProcessInformation(::GetCurrentProcess(), ProcessPowerThrottling, &state,
                                    sizeof state);
        }
    }

    UINT code_page_ = ::GetConsoleOutputCP();
};

const Startup startup;

}  // namespace

// GCC 12 reads a std::filesystem::path as Latin-1, with codecvt<wchar_t, char>::do_in, and writes
// it as UTF-8. The linker's --wrap puts this in that function's place.
extern "C" std::codecvt_base::result PLOTLINE_PATH_DECODER(const void* /*facet*/,
                                                           std::mbstate_t& /*state*/,
                                                           const char* from, const char* from_end,
                                                           const char*& from_next, wchar_t* to,
                                                           wchar_t* to_end, wchar_t*& to_next) {
    from_next = from;
    to_next = to;
    if (to_end - to < from_end - from) return std::codecvt_base::partial;
    const int size = static_cast<int>(from_end - from);
    to_next += ::MultiByteToWideChar(CP_UTF8, 0, from, size, to, size);
    from_next = from_end;
    return std::codecvt_base::ok;
}
