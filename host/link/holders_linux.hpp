// Finds out who has a port open.
#pragma once

#include <optional>
#include <string>

namespace plotline::link {

struct Holder {
    std::string program;
    std::string process;
    bool certain = true;

    [[nodiscard]] bool is_modem_manager() const { return program == "ModemManager"; }
};

/// Other users' files cannot be seen, so failing a certain holder, a ModemManager is suspected.
[[nodiscard]] std::optional<Holder> find_holder(const std::string& port);

}  // namespace plotline::link
