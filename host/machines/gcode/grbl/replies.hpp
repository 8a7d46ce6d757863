// What GRBL says, in versions 0.9 and 1.1 and as FluidNC and grblHAL. Replies have no checksum, so
// what does not have the exact form is noise.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/base/error.hpp"
#include "common/geometry/point.hpp"
#include "common/machine/gcode_settings.hpp"

namespace plotline::machines::gcode::grbl {

using Firmware = GcodeSettings::Firmware;

struct Coordinates {
    Point xy;
    double z = 0;

    friend bool operator==(const Coordinates&, const Coordinates&) = default;
    friend Coordinates operator+(Coordinates a, Coordinates b) { return {a.xy + b.xy, a.z + b.z}; }
    friend Coordinates operator-(Coordinates a, Coordinates b) { return {a.xy - b.xy, a.z - b.z}; }
};

/// A status report, in millimetres. It has at least one of the two positions, unless `$10` says no.
struct Report {
    /// Version 0.9 does not tell whether a hold is still braking: that is `holding`.
    enum class State { idle, moving, homing, braking, holding, held, alarm, door, needs_reset };

    State state = State::idle;
    std::optional<Coordinates> machine, work;
    std::optional<Coordinates> offset;  ///< Version 1.1 gives it only now and then.

    [[nodiscard]] bool on_hold() const {
        return state == State::braking || state == State::holding || state == State::held;
    }
    [[nodiscard]] bool stands_as(const Report& other) const {
        return machine == other.machine && work == other.work;
    }
};

enum class ReplyKind { ok, error, alarm, banner, report, modes, other };

/// An `ok` with one damaged byte is still an `ok`: nothing else is so short.
[[nodiscard]] ReplyKind kind_of(std::string_view reply);

[[nodiscard]] std::optional<Report> parse_report(std::string_view reply);

/// From a line of `$$`.
[[nodiscard]] std::optional<std::pair<int, double>> parse_setting(std::string_view reply);

/// Such as "Grbl 1.1h", from a banner or from the answer to `$I`.
[[nodiscard]] std::optional<std::string> parse_identity(std::string_view reply);

/// From the same, or from the answer to `$G`. Nothing if the reply could be GRBL 1.1's.
[[nodiscard]] std::optional<Firmware> parse_firmware(std::string_view reply);

/// The size of the planner, from the answer to `$I`.
[[nodiscard]] std::optional<std::size_t> parse_planner_blocks(std::string_view reply);

/// Whether this is the line of `$I` that lists the build's options, and has this letter.
[[nodiscard]] bool has_option(std::string_view reply, char letter);

/// From its line in the answer to `$#`.
[[nodiscard]] std::optional<Coordinates> parse_g92(std::string_view reply);

// What only FluidNC says.
[[nodiscard]] bool shows_start_up(std::string_view reply);
[[nodiscard]] bool shows_invalid_config(std::string_view reply);
[[nodiscard]] std::optional<std::string> parse_logged_error(std::string_view reply);

[[nodiscard]] DeviceError explain_error(std::string_view reply, std::string_view line);
[[nodiscard]] DeviceError explain_alarm(std::string_view reply, Firmware firmware);

}  // namespace plotline::machines::gcode::grbl
