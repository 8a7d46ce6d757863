// Finds out what is on a port, by trying each family's probe at each of its baud rates.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "host/machines/setup_support.hpp"
#include "host/pipeline/setup/interview.hpp"

namespace plotline::setup {

/// Opens the chosen port with these settings.
using OpenLink = std::function<std::unique_ptr<Link>(const Serial&)>;

struct Contact {
    machines::FoundController controller;
    const machines::SetupSupport* support = nullptr;
    Serial serial;
    std::unique_ptr<Link> link;  ///< Still open, since opening it again may restart the controller.
};

/// `hint` is a profile's line, which is tried first. A line that `has_no_baud` is opened once.
[[nodiscard]] std::optional<Contact> search(const OpenLink& open, const std::optional<Serial>& hint,
                                            bool has_no_baud, Interview& interview);

}  // namespace plotline::setup
