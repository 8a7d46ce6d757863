// What -v and -vv show. spdlog's headers take long to compile, so only log.cpp includes them.
#pragma once

#include <fmt/core.h>

namespace plotline {

enum class Verbosity { quiet, debug, trace };

void set_verbosity(Verbosity verbosity);
void log_at(Verbosity verbosity, fmt::string_view format, fmt::format_args arguments);

template <typename... Arguments>
void log_debug(fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    log_at(Verbosity::debug, format, fmt::make_format_args(arguments...));
}

/// For every byte on a line.
template <typename... Arguments>
void log_trace(fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    log_at(Verbosity::trace, format, fmt::make_format_args(arguments...));
}

}  // namespace plotline
