// What -v and -vv show. spdlog's headers take long to compile, so only log.cpp includes them.
#pragma once

#include <fmt/core.h>

namespace plotline {

enum class Verbosity { quiet, debug, trace };

void set_verbosity(Verbosity verbosity);
void log_at(Verbosity verbosity, fmt::string_view format, fmt::format_args arguments);

template <typename Format>
fmt::string_view format_text(const Format& format) {
#if FMT_VERSION >= 100000
    return format.get();
#else
    return format;
#endif
}

template <typename... Arguments>
void log_debug(fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    log_at(Verbosity::debug, format_text(format), fmt::make_format_args(arguments...));
}

/// For every byte on a line.
template <typename... Arguments>
void log_trace(fmt::format_string<const Arguments&...> format, const Arguments&... arguments) {
    log_at(Verbosity::trace, format_text(format), fmt::make_format_args(arguments...));
}

}  // namespace plotline
