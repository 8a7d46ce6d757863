// Cuts a device's replies into lines, whichever of CR and LF it ends them with.
#pragma once

#include <optional>
#include <string>

#include "host/link/link.hpp"

namespace plotline::machines {

class LineReader {
public:
    explicit LineReader(Link& link) : link_(link) {}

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
