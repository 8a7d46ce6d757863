#include <sys/wait.h>

#include <thread>

#include "common/platform/browser.hpp"
#include "common/platform/process_posix.hpp"

namespace plotline::platform {

bool open_in_browser(const std::string& url) {
#ifdef __APPLE__
    const pid_t opener = spawn({"/usr/bin/open", url});
#else
    const pid_t opener = spawn({"xdg-open", url});
#endif
    if (opener == 0) return false;
    // xdg-open may last as long as the browser does.
    std::thread([opener] { ::waitpid(opener, nullptr, 0); }).detach();
    return true;
}

}  // namespace plotline::platform
