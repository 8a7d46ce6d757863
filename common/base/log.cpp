#include "common/base/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "common/base/text.hpp"

namespace plotline {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("plotline", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern("%H:%M:%S.%e %v");
        return made;
    }();
    return instance;
}

spdlog::level::level_enum level_of(Verbosity verbosity) {
    return verbosity == Verbosity::trace   ? spdlog::level::trace
           : verbosity == Verbosity::debug ? spdlog::level::debug
                                           : spdlog::level::info;
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
    logger().set_level(level_of(verbosity));
}

void log_at(Verbosity verbosity, fmt::string_view format, fmt::format_args arguments) {
    if (!logger().should_log(level_of(verbosity))) return;
    const std::string line = printable(trim(fmt::vformat(format, arguments)));
    logger().log(level_of(verbosity), spdlog::string_view_t(line));
}

}  // namespace plotline
