// Decides who may speak to a server that can move a machine.
#pragma once

#include <optional>
#include <string>

#include "host/apps/web/http.hpp"

namespace plotline::web {

struct Guard {
    std::string token;     ///< Empty for none, which only loopback allows.
    std::string own_name;  ///< This computer's name, if others can reach the server by it.

    /// Judges a request by its head, before its body is read. Nothing means that it may pass.
    [[nodiscard]] std::optional<Response> check(const Request& head) const;
};

/// 128 random bits.
[[nodiscard]] std::string make_token();

}  // namespace plotline::web
