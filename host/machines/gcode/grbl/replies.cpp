#include "host/machines/gcode/grbl/replies.hpp"

#include <array>

#include "common/base/text.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

constexpr auto absent = std::string_view::npos;

std::optional<Report::State> parse_state(std::string_view name) {
    using enum Report::State;
    if (name == "Idle") return idle;
    if (name == "Run" || name.starts_with("Run:") || name == "Jog") return moving;
    if (name == "Home") return homing;
    if (name == "Hold") return holding;
    if (name == "Hold:0") return held;
    if (name == "Hold:1") return braking;
    if (name.starts_with("Alarm")) return alarm;
    if (name.starts_with("Door")) return door;
    if (name == "Check" || name == "Sleep" || name == "Tool") return needs_reset;
    return std::nullopt;
}

/// Millimetres have three decimals and inches four, so a report tells its own unit. False if the
/// field is there but damaged.
bool parse_field(std::string_view report, std::string_view name,
                 std::optional<Coordinates>& field) {
    constexpr double furthest = 1e7;
    const std::size_t at = report.find(name);
    if (at == absent) return true;
    std::string_view rest = report.substr(at + name.size());
    std::array<double, 3> values{};
    std::size_t count = 0;
    std::size_t places = 0;
    for (; count < values.size(); ++count) {
        const std::string_view number = rest.substr(0, rest.find_first_of(",|>]"));
        const std::optional<double> value = parse_number(number);
        if (!value || std::abs(*value) > furthest || number.find('.') == absent) break;
        const std::size_t own_places = number.size() - number.find('.') - 1;
        if (count > 0 && own_places != places) return false;
        places = own_places;
        values[count] = *value * (places > 3 ? mm_per_inch : 1);
        rest.remove_prefix(std::min(number.size() + 1, rest.size()));
    }
    field = {{values[0], values[1]}, values[2]};
    return count >= 2;
}

}  // namespace

ReplyKind kind_of(std::string_view reply) {
    constexpr std::size_t longest_damaged_ok = 3;
    const auto has = [&](std::string_view part) { return reply.find(part) != absent; };
    if (reply.size() <= longest_damaged_ok && !has("<") && !has(">") &&
        (reply.starts_with('o') || reply.ends_with('k') || has("ok"))) {
        return ReplyKind::ok;
    }
    if (shows_start_up(reply)) return ReplyKind::other;
    if (has("<") && reply.ends_with('>')) return ReplyKind::report;
    if (has("[GC:") || (has("[G") && has(" G5") && has(" T"))) return ReplyKind::modes;
    // Messages, settings and the echo of a start-up block may hold any words at all.
    if (reply.starts_with('[') || reply.starts_with('$') || reply.starts_with('>')) {
        return ReplyKind::other;
    }
    if (has("Grbl") || has("FluidNC") || has("for help]")) return ReplyKind::banner;
    if (has("ALARM:")) return ReplyKind::alarm;
    return has("error:") ? ReplyKind::error : ReplyKind::other;
}

std::optional<Report> parse_report(std::string_view reply) {
    const std::size_t open = reply.rfind('<');
    if (open == absent) return std::nullopt;
    reply.remove_prefix(open + 1);
    const auto state = parse_state(reply.substr(0, reply.find_first_of(",|>")));
    if (!state) return std::nullopt;
    Report report{*state};
    if (!parse_field(reply, "MPos:", report.machine) || !parse_field(reply, "WPos:", report.work) ||
        !parse_field(reply, "WCO:", report.offset)) {
        return std::nullopt;
    }
    if (report.machine && report.work) report.offset = *report.machine - *report.work;
    return report;
}

std::optional<std::pair<int, double>> parse_setting(std::string_view reply) {
    constexpr double highest_number = 1000;
    if (!reply.starts_with('$')) return std::nullopt;
    reply.remove_prefix(1);
    const std::optional<double> number = take_number(reply);
    if (!number || *number < 0 || *number > highest_number || !reply.starts_with('=')) {
        return std::nullopt;
    }
    reply.remove_prefix(1);
    const std::optional<double> value = take_number(reply);
    if (!value) return std::nullopt;
    return std::pair(static_cast<int>(*number), *value);
}

std::optional<std::string> parse_identity(std::string_view reply) {
    constexpr std::size_t longest_name = 40;
    const auto from = [&](std::size_t at, std::string_view ends) {
        const std::string_view rest = reply.substr(at, longest_name);
        return printable(trim(rest.substr(0, rest.find_first_of(ends))));
    };
    if (const std::size_t at = reply.find("FluidNC v"); at != absent) return from(at, "(:]'");
    if (reply.starts_with("[FIRMWARE:")) return from(reply.find(':') + 1, "]");
    if (const std::size_t at = reply.find("Grbl"); at != absent) return from(at, "[");
    if (!reply.starts_with("[VER:") && !reply.starts_with("[0.")) return std::nullopt;
    const std::string version = from(reply[1] == 'V' ? reply.find(':') + 1 : 1, ":");
    return "Grbl " + version.substr(0, version.rfind('.'));  // Without the date of its build.
}

std::optional<Firmware> parse_firmware(std::string_view reply) {
    const auto has = [&](std::string_view part) { return reply.find(part) != absent; };
    if (has("FluidNC")) return Firmware::fluidnc;
    if (has("GrblHAL") || has("grblHAL")) return Firmware::grblhal;
    if (has("DrawCore")) return Firmware::drawcore;
    if (has("Grbl 0.9") || reply.starts_with("[0.9") || has(" M0 M")) return Firmware::grbl_0_9;
    return std::nullopt;
}

std::optional<std::size_t> parse_planner_blocks(std::string_view reply) {
    constexpr double most_blocks = 1000;
    const std::vector<std::string_view> parts = split(reply, ',');
    if (!reply.starts_with("[OPT:") || parts.size() < 3) return std::nullopt;
    const double blocks = parse_number(parts[1]).value_or(0);
    if (blocks < 1 || blocks > most_blocks) return std::nullopt;
    return static_cast<std::size_t>(blocks);
}

bool has_option(std::string_view reply, char letter) {
    constexpr std::string_view head = "[OPT:";
    if (!reply.starts_with(head)) return false;
    reply.remove_prefix(head.size());
    return reply.substr(0, reply.find(',')).find(letter) != absent;
}

std::optional<Coordinates> parse_g92(std::string_view reply) {
    std::optional<Coordinates> offset;
    return parse_field(reply, "[G92:", offset) ? offset : std::nullopt;
}

bool shows_start_up(std::string_view reply) {
    return reply.starts_with("[MSG:INFO") || reply.starts_with("<Starting");
}

bool shows_invalid_config(std::string_view reply) {
    return reply.find("(ConfigAlarm)") != absent ||
           reply.find("Configuration is invalid") != absent;
}

std::optional<std::string> parse_logged_error(std::string_view reply) {
    constexpr std::string_view head = "[MSG:ERR:";
    constexpr std::size_t longest = 120;
    if (!reply.starts_with(head) || shows_invalid_config(reply)) return std::nullopt;
    if (reply.ends_with(']')) reply.remove_suffix(1);
    return printable(trim(reply.substr(head.size(), longest)));
}

}  // namespace plotline::machines::gcode::grbl
