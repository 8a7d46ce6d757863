// How one plotline finds the page that another of this user's is serving, and gives it a drawing.
#pragma once

#include <optional>
#include <string>

#include "common/platform/descriptor.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

/// The user's page is at `url` for as long as the result is held, unless another was there first.
/// A server can do without, so failure is silent.
[[nodiscard]] Descriptor announce_page(const std::string& url);

/// Its address, with its token. Never that of a server that has ended, even by a crash.
[[nodiscard]] std::optional<std::string> running_page();

/// Returns once the server has the file. Throws InputError if it refuses, or does not answer.
void send_to_page(const std::string& url, const Input& drawing);

}  // namespace plotline::web
