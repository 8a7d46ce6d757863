// Sends a device text, and cuts its replies into lines, whichever of CR and LF it ends them with.
#pragma once

#include <optional>
#include <string>

#include "common/base/error.hpp"
#include "host/link/link.hpp"

namespace plotline::machines {

/// For -vv, where "> " is what was sent and "< " what was received.
enum class Traffic : char { sent = '>', received = '<' };
void log_traffic(Traffic direction, std::string_view text);

/// The error for a reply that has no meaning where it came.
[[nodiscard]] DeviceError garbled_reply(std::string_view reply, const std::string& remedy);

class TextPort {
public:
    explicit TextPort(Link& link) : link_(link) {}

    void send(std::string_view text);

    /// The next line that is not empty, or nothing if none is whole by `deadline`.
    [[nodiscard]] std::optional<std::string> next(Time deadline);

    /// Forgets what has come and has not been read.
    void clear() { pending_.clear(); }

private:
    [[nodiscard]] std::optional<std::string> take_line();

    Link& link_;
    std::string pending_;
};

}  // namespace plotline::machines
