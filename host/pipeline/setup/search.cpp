#include "host/pipeline/setup/search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "host/machines/families.hpp"

namespace plotline::setup {
namespace {

using machines::SetupSupport;

/// Every family's likeliest rate comes before any family's next.
std::vector<Serial> lines_to_try(const std::optional<Serial>& hint) {
    std::vector<Serial> lines;
    const auto add = [&](int baud, bool dtr) {
        const auto same = [&](const Serial& line) { return line.baud == baud && line.dtr == dtr; };
        if (std::ranges::none_of(lines, same)) lines.push_back({.baud = baud, .dtr = dtr});
    };
    if (hint) add(hint->baud, hint->dtr);
    for (std::size_t rank = 0, ranks = 1; rank < ranks; ++rank) {
        for (const machines::FamilyDescriptor* family : machines::all_families()) {
            const SetupSupport* support = family->setup;
            ranks = std::max(ranks, support->bauds.size());
            if (rank < support->bauds.size()) add(support->bauds[rank], true);
        }
        if (rank == 1) add(Serial{}.baud, false);  // DTR holds some boards in reset.
    }
    return lines;
}

/// The second round is for a controller that was still starting, or is slow.
bool probe_line(Contact& contact, bool tries_all, Interview& interview) {
    machines::Probe probe(*contact.link, interview);
    const Time quick = probe.patience;
    const bool is_patient = tries_all || !probe.greeting().empty();
    for (int round = 1; round <= (is_patient ? 2 : 1); ++round) {
        for (const machines::FamilyDescriptor* family : machines::all_families()) {
            const SetupSupport* support = family->setup;
            if (!tries_all && std::ranges::count(support->bauds, contact.serial.baud) == 0) {
                continue;
            }
            probe.patience = quick * round;
            if (auto found = support->probe(probe)) {
                contact.controller = std::move(*found);
                contact.support = support;
                return true;
            }
        }
    }
    return false;
}

}  // namespace

std::optional<Contact> search(const OpenLink& open, const std::optional<Serial>& hint,
                              bool has_no_baud, Interview& interview) {
    bool is_first = true;
    for (const Serial& line : lines_to_try(hint)) {
        Contact contact{.serial = line};
        try {
            contact.link = open(line);
        } catch (const DeviceError&) {
            if (is_first) throw;
            continue;  // Not every adapter has every rate.
        }
        interview.tell(has_no_baud ? "Asking what is there."
                                   : fmt::format("Asking at {} baud{}.", line.baud,
                                                 line.dtr ? "" : ", without DTR"));
        if (probe_line(contact, std::exchange(is_first, false), interview)) return contact;
        if (has_no_baud) break;
    }
    return std::nullopt;
}

}  // namespace plotline::setup
