#include "host/pipeline/setup/preferences.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile_files.hpp"
#include "host/machines/families.hpp"
#include "host/machines/setup_support.hpp"
#include "host/pipeline/setup/draft.hpp"
#include "plotline/config.hpp"

namespace plotline::setup {
namespace {

Dial height_dial(double value, double one_end, double other_end, double rise,
                 const std::string& unit) {
    return {value, std::min({one_end, other_end, value}), std::max({one_end, other_end, value}),
            rise, unit};
}

bool has_pen(const Config& config, const std::string& name) {
    return std::ranges::any_of(
        config.pens, [&](const Pen& pen) { return to_lower(pen.name) == to_lower(name); });
}

}  // namespace

Dials dials_of(const Machine& machine) {
    const Motion& motion = machine.motion;
    Dials dials;
    dials.speed = {motion.draw.speed, std::min(1.0, motion.draw.speed),
                   std::ceil(std::max(motion.travel.speed, motion.draw.speed)), 1, "mm/s"};
    const auto scale = machines::family_of(machine).setup->heights(machine);
    if (!scale) return dials;

    const PenLift& pen = machine.pen;
    const double rise = std::copysign(scale->step, pen.up - pen.down);
    const double top = rise > 0 ? scale->highest : scale->lowest;
    const double bottom = rise > 0 ? scale->lowest : scale->highest;
    // The heights may not cross each other, nor those that lie between them.
    const double least_up = pen.clear.value_or(pen.down + rise);
    double most_down = pen.clear.value_or(pen.up);
    if (machine.park.height && (most_down - *machine.park.height) * rise > 0) {
        most_down = *machine.park.height;
    }
    dials.pen_up = height_dial(pen.up, least_up, top, rise, scale->unit);
    dials.pen_down = height_dial(pen.down, bottom, most_down - rise, rise, scale->unit);
    return dials;
}

void save_tuning(const std::string& machine, const Tuning& tuning) {
    const std::string own = profile_path(machine);
    Draft draft(own.empty() ? own_profile_path(machine) : own, own.empty() ? machine : "");
    const std::optional<double> clear = draft.machine().pen.clear;
    std::vector<Assignment> keys;
    if (tuning.speed) keys.push_back({"motion.draw_speed", *tuning.speed, "mm/s"});
    if (tuning.pen_up) keys.push_back({"pen.up", *tuning.pen_up});
    if (tuning.pen_down) keys.push_back({"pen.down", *tuning.pen_down});
    draft.set(keys);
    // A draft takes two new heights for another kind of lift, and gives up its low hops.
    if (draft.machine().pen.clear != clear) draft.set({{"pen.clear", *clear}});
    draft.save();
}

void add_to_pen_set(const Pen& pen) {
    constexpr std::size_t longest_name = 60;
    const std::string& name = pen.name;
    if (name.empty() || name.size() > longest_name || name != trim(name) ||
        name != printable(to_utf8(name))) {
        throw UsageError("that cannot name a pen",
                         fmt::format("use one line of up to {} letters", longest_name));
    }
    if (has_pen(load_config(), name)) {
        throw UsageError(fmt::format("you have a pen called \"{}\" already", name),
                         "choose another name, or remove that pen first");
    }
    edit_config([&](const std::string& text) {
        return with_table(text, "pens", name,
                          {{"color", to_hex(pen.color)}, {"width", pen.width, "mm"}});
    });
}

void remove_from_pen_set(const std::string& name) {
    edit_config([&](const std::string& text) {
        std::vector<Pen> others = parse_config(text, "config.toml").pens;
        if (std::erase_if(others, [&](const Pen& pen) { return pen.name == name; }) == 0) {
            throw UsageError(fmt::format("you have no pen called \"{}\"", printable(name)),
                             "choose one from the pen set");
        }
        std::string rest = without_table(text, "pens", name);
        if (parse_config(rest, "config.toml").pens == others) return rest;
        throw InputError(fmt::format("\"{}\" shares its line of config.toml", printable(name)),
                         "remove it there, with a text editor");
    });
}

}  // namespace plotline::setup
