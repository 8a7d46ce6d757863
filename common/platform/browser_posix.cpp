#include "common/platform/browser.hpp"
#include "common/platform/process.hpp"

namespace plotline::platform {

bool open_in_browser(const std::string& url) {
#ifdef __APPLE__
    return start({{"/usr/bin/open", url}}).succeeded();
#else
    return start({{"xdg-open", url}}).succeeded();
#endif
}

}  // namespace plotline::platform
