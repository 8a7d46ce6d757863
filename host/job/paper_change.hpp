// What happens between two sheets of a job.
#pragma once

#include <optional>

#include "host/machines/driver.hpp"

namespace plotline::job {

/// Where the carriage keeps out of the paper's way.
[[nodiscard]] Point place_for_paper(const Machine& machine);

/// Asks for this sheet, and for whatever its first pen needs.
[[nodiscard]] Wait wait_for_paper(const Job& job, std::size_t sheet);

/// The seconds after which this sheet is begun unasked. Nothing if it needs somebody.
[[nodiscard]] std::optional<double> delay_before(const Job& job, std::size_t sheet);

/// What passes before this sheet without anybody's help: the delay, and a feed.
[[nodiscard]] double seconds_before(const Job& job, std::size_t sheet);

/// Rests for so long. False if the user or the machine's button has asked for more time.
[[nodiscard]] bool count_down(machines::Driver& driver, double seconds, Operator& user);

}  // namespace plotline::job
