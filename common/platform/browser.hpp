// Shows a page in the user's own browser.
#pragma once

#include <string>

namespace plotline::platform {

/// Takes an http address, and does not wait. False if the system has nothing to open it with.
bool open_in_browser(const std::string& url);

}  // namespace plotline::platform
