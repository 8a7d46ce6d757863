// The keys that say where things lie on the bed: the origin, the pen, the sheet and the parking.
#include <fmt/core.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/base/text.hpp"
#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

constexpr Range any_length{-100'000, 100'000};

/// In shares of a box's size.
const std::initializer_list<std::pair<const char*, Point>> named_places{
    {"lower-left", {0, 0}},  {"lower-right", {1, 0}}, {"upper-left", {0, 1}},
    {"upper-right", {1, 1}}, {"center", {0.5, 0.5}},  {"centre", {0.5, 0.5}},
};

/// With `one_for_both`, a single number will do.
void read_pair(Settings& settings, const std::string& key, Point& pair, Range range,
               bool one_for_both) {
    std::vector<double> numbers{pair.x, pair.y};
    const bool is_text = !settings.word_at(key).empty();  // Such as "-35,0".
    if (!is_text) settings.read(key, numbers, range);
    if (is_text || (numbers.size() != 2 && !(one_for_both && numbers.size() == 1))) {
        settings.reject(key, one_for_both ? "needs one or two numbers" : "needs two numbers",
                        one_for_both ? "write one for both axes, such as 0.5, or [X, Y]"
                                     : "write it as [X, Y]");
    }
    pair = {numbers.front(), numbers.back()};
}

/// A named place of `box`, or any point of the travel. `other_words` are for the remedy.
SheetPlace read_place(Settings& settings, const std::string& key, const Box& box,
                      const Travel& travel, const std::string& other_words = "") {
    if (settings.has_list(key)) {
        Point at;
        read_pair(settings, key, at, any_length, false);
        if (travel.bed().contains(at)) return {at};
        settings.reject(
            key, "lies outside the travel",
            fmt::format("measure it from the lower left corner, from [0, 0] to [{}, {}]",
                        decimal(travel.size.x, 3), decimal(travel.size.y, 3)));
    }
    const std::string word = settings.word_at(key);
    for (const auto& [name, share] : named_places) {
        if (word != name) continue;
        return {box.min + Point{box.width() * share.x, box.height() * share.y}, share};
    }
    settings.reject(key, word.empty() ? "is not a place" : "cannot be \"" + printable(word) + '"',
                    "write a point as [X, Y], or choose one of: lower-left, lower-right, "
                    "upper-left, upper-right, center" +
                        other_words);
}

void read_axes(Settings& settings, Travel& travel) {
    if (settings.offers("travel.origin")) {
        travel.origin = read_place(settings, "travel.origin", travel.bed(), travel).at;
    }
    // Unless the profile says otherwise, both axes run into the bed from an origin at its edge.
    travel.x_axis = {travel.origin.x == travel.size.x ? -1.0 : 1.0, 0};
    travel.y_axis = {0, travel.origin.y == travel.size.y ? -1.0 : 1.0};
    const std::initializer_list<std::pair<const char*, Point>> directions{
        {"right", {1, 0}}, {"left", {-1, 0}}, {"up", {0, 1}}, {"down", {0, -1}}};
    settings.read("travel.x_axis", travel.x_axis, directions);
    settings.read("travel.y_axis", travel.y_axis, directions);
    if (dot(travel.x_axis, travel.y_axis) != 0) {
        settings.reject(settings.has("travel.y_axis") ? "travel.y_axis" : "travel.x_axis",
                        "runs along the other axis",
                        "make one of x_axis and y_axis left or right, and the other up or down");
    }
}

void read_corrections(Settings& settings, Travel& travel) {
    const auto check_reach = [&](const std::string& key) {
        const Box reach = travel.reach();
        if (reach.width() > 0 && reach.height() > 0) return;
        settings.reject(key, "leaves the pen no part of the bed to draw on",
                        "check it, and travel.width and travel.height");
    };
    read_pair(settings, "travel.scale", travel.scale, {0.1, 10}, true);
    read_pair(settings, "travel.backlash", travel.backlash, {0, 5}, true);
    check_reach("travel.backlash");
    settings.read("travel.skew", travel.skew, {-10, 10});
    check_reach("travel.skew");
    read_pair(settings, "pen.offset", travel.pen_offset, any_length, false);
    check_reach("pen.offset");
    settings.read("knife.offset", travel.knife.offset, {0, 20});
    check_reach("knife.offset");
    settings.read("knife.overcut", travel.knife.overcut, {0, 100});
    using enum Knife::Precut;
    settings.read("knife.precut", travel.knife.precut,
                  {{"never", off}, {"resume", resume}, {"always", always}});
}

void read_sheet_place(Settings& settings, Travel& travel) {
    if (!settings.offers("travel.sheet") || settings.word_at("travel.sheet") == "origin") return;
    travel.sheet = read_place(settings, "travel.sheet", travel.holder_reach(), travel, ", origin");
}

void read_stop(Settings& settings, const std::string& key, const Travel& travel,
               std::optional<Point>& from_origin) {
    if (!settings.offers(key)) return;
    if (const std::string word = settings.word_at(key); word == "none") {
        from_origin.reset();
    } else if (word == "origin") {
        from_origin = Point{};
    } else {
        from_origin =
            read_place(settings, key, travel.bed(), travel, ", origin, none").at - travel.origin;
    }
}

void read_parking_height(Settings& settings, Machine& machine) {
    const std::string key = "park.height";
    if (!settings.offers(key)) return;
    const PenLift& pen = machine.pen;
    if (pen.up == pen.down || machine.family == Family::hpgl) {
        settings.reject(key, "has no effect on a pen that is only ever up or down", "leave it out");
    }
    double height = 0;
    settings.read(key, height, any_length);
    // A pause may raise pen.up past it, and the pen must not then sink to park.
    if ((height - pen.up) * (pen.up - pen.down) > 0) machine.park.height = height;
    if ((height - pen.down) * (pen.up - pen.down) <= 0) {
        settings.reject(
            key, "would press the pen on the paper",
            fmt::format("give a height beyond pen.up, which is {}", decimal(pen.up, 3)));
    }
}

}  // namespace

void read_layout(Settings& settings, Machine& machine) {
    read_axes(settings, machine.travel);
    read_corrections(settings, machine.travel);
    read_sheet_place(settings, machine.travel);
    read_stop(settings, "park.position", machine.travel, machine.park.end);
    machine.park.pen_change = machine.park.end;
    read_stop(settings, "park.pen_change", machine.travel, machine.park.pen_change);
    read_parking_height(settings, machine);
    read_paper_settings(settings, machine);
}

}  // namespace plotline
