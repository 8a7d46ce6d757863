#include "common/machine/routines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "common/base/text.hpp"
#include "common/machine/pen_change_code.hpp"
#include "common/machine/pen_heights.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

using StepKind = Routine::Step::Kind;

constexpr Range any_place{-100'000, 100'000};
constexpr std::size_t most_rack_slots = 32;

Routine moved_by(Routine routine, Point offset) {
    for (Routine::Step& step : routine.steps) step.to = step.to + offset;
    return routine;
}

/// Reads a list such as ["move 0 -20", "down", "speed 10", "move 0 0", "up"].
class RoutineReader {
public:
    RoutineReader(Settings& settings, std::string key, const Machine& machine)
        : settings_(settings), key_(std::move(key)), machine_(machine) {}

    [[nodiscard]] Routine read(std::vector<std::string> texts = {}) {
        constexpr std::size_t most_steps = 200;
        settings_.read(key_, texts);
        if (texts.size() > most_steps) {
            settings_.reject(key_, fmt::format("has over {} steps", most_steps), "shorten it");
        }
        for (const std::string& text : texts) add(trim(text));
        if (routine_.places().empty()) {
            settings_.reject(key_, "never moves the carriage",
                             R"(list its steps, as in ["move 0 0", "down", "wait 0.5", "up"])");
        }
        if (share_ != 1) routine_.steps.push_back({StepKind::up});
        return std::move(routine_);
    }

private:
    void add(std::string_view text) {
        text_ = text;
        const std::string word = to_lower(text.substr(0, text.find(' ')));
        rest_ = trim(text.substr(word.size()));
        if (word == "move") {
            routine_.steps.push_back({StepKind::move, {take(any_place), take(any_place)}, speed_});
        } else if (word == "speed") {
            speed_ = take({0.1, 5000});
        } else if (word == "wait") {
            routine_.steps.push_back({.kind = StepKind::wait, .seconds = take({0, 3600})});
        } else if (word == "up" || word == "down") {
            add_lift({word == "up" ? StepKind::up : StepKind::down});
        } else if (word == "height") {
            add_lift({.kind = StepKind::height, .height = take(heights_of(machine_))});
        } else if (word == "gcode") {
            return add_gcode();
        } else {
            refuse("which is not a step",
                   "steps are: move X Y, up, down, height H, speed MM/S, wait SECONDS, gcode LINE");
        }
        if (!rest_.empty()) refuse("which says too much", "give each step a text of its own");
    }

    void add_lift(const Routine::Step& step) {
        if (step.kind == StepKind::height && !reaches_any_height(machine_)) {
            refuse("but the pen can only go up and down", "write {height} in gcode.pen_up");
        }
        share_ = share_of_lift(step, machine_.pen);
        if (share_ < 1 && routine_.places().empty()) {
            refuse("which would lower the pen over the paper", "move to the place first");
        }
        routine_.steps.push_back(step);
    }

    void add_gcode() {
        if (!machine_.speaks_gcode()) refuse("but this machine takes no G-code", "leave it out");
        check_code_line(settings_, key_, rest_, machine_.gcode.firmware);
        routine_.steps.push_back({.kind = StepKind::gcode, .line = std::string(rest_)});
    }

    double take(Range range) {
        const std::optional<double> number = take_number(rest_);
        if (!number) refuse("which lacks a number", R"(write such as "move 0 -20" or "wait 0.5")");
        if (*number < range.lowest || *number > range.highest) {
            refuse("which is out of range",
                   fmt::format("give from {} to {}", range.lowest, range.highest));
        }
        rest_ = trim(rest_.substr(rest_.starts_with(',') ? 1 : 0));
        return *number;
    }

    [[noreturn]] void refuse(std::string_view fault, const std::string& remedy) const {
        settings_.reject(key_, fmt::format("has \"{}\", {}", printable(text_), fault), remedy);
    }

    Settings& settings_;
    std::string key_;
    const Machine& machine_;
    Routine routine_;
    std::string_view text_, rest_;
    double speed_ = 0;
    double share_ = 1;
};

void check_in_travel(const Settings& settings, const std::string& key, const Routine& routine,
                     const std::string& where, const Travel& travel) {
    for (const Point place : routine.places()) {
        if (travel.bed().grown(1e-9).contains(place)) continue;
        settings.reject(key,
                        fmt::format("leaves the travel{}, at X{} Y{}", where, decimal(place.x, 3),
                                    decimal(place.y, 3)),
                        fmt::format("keep it between [0, 0], the lower left corner, and [{}, {}]",
                                    decimal(travel.size.x, 3), decimal(travel.size.y, 3)));
    }
}

/// True if any of the keys is there. The others must then be there too.
bool has_section(Settings& settings, const Machine& machine,
                 std::initializer_list<const char*> keys, std::size_t needed) {
    std::string given;
    for (const char* key : keys) {
        if (settings.offers(key)) given = key;
    }
    if (given.empty()) return false;
    if (!has_pen_heights(machine)) {
        settings.reject(given, "needs a pen whose height plotline can set", "leave it out");
    }
    for (const char* key : std::span(keys).first(needed)) {
        if (!settings.has(key)) settings.reject(given, fmt::format("needs {} too", key), "add it");
    }
    return true;
}

std::vector<Point> read_slots(Settings& settings) {
    std::vector<double> xs;
    std::vector<double> ys;
    settings.read("changer.x", xs, any_place);
    settings.read("changer.y", ys, any_place);
    const std::size_t count = std::max(xs.size(), ys.size());
    if (xs.size() == 1) xs.assign(count, double{xs.front()});
    if (ys.size() == 1) ys.assign(count, double{ys.front()});
    if (xs.size() != ys.size() || count == 0 || count > most_rack_slots) {
        settings.reject("changer.x",
                        fmt::format("and changer.y must give 1 to {} slots", most_rack_slots),
                        "list a number for each slot, or give one number that all of them share");
    }
    std::vector<Point> slots;
    for (std::size_t i = 0; i < count; ++i) {
        const Point slot{xs[i], ys[i]};
        if (std::ranges::find(slots, slot) != slots.end()) {
            settings.reject("changer.x", "and changer.y put two slots in one place", "check them");
        }
        slots.push_back(slot);
    }
    return slots;
}

void read_changer(Settings& settings, Machine& machine) {
    if (!has_section(settings, machine,
                     {"changer.x", "changer.y", "changer.fetch", "changer.return"}, 4)) {
        return;
    }
    if (machine.changer.by_code) {
        settings.reject("gcode.pen_change", "changes pens, and so does [changer]", "keep only one");
    }
    machine.changer = {read_slots(settings),
                       RoutineReader(settings, "changer.fetch", machine).read(),
                       RoutineReader(settings, "changer.return", machine).read()};
    machine.pen.slots = static_cast<int>(machine.changer.slots.size());
    for (int slot = 1; slot <= machine.pen.slots; ++slot) {
        const std::string where = fmt::format(" for slot {}", slot);
        check_in_travel(settings, "changer.fetch", fetch_routine(machine, slot), where,
                        machine.travel);
        check_in_travel(settings, "changer.return", return_routine(machine, slot), where,
                        machine.travel);
    }
}

void read_brush(Settings& settings, Machine& machine) {
    settings.read("brush.refill", machine.brush.refill, {20, 1e7});
    if (!has_section(settings, machine, {"brush.well", "brush.dip"}, 0)) return;
    // The profile may say how to dip, and leave the wells to the pens.
    const Routine dip =
        RoutineReader(settings, "brush.dip", machine).read({"move 0 0", "down", "wait 0.5", "up"});
    if (!settings.has("brush.well")) return;
    std::vector<double> well;
    settings.read("brush.well", well, any_place);
    if (well.size() != 2) settings.reject("brush.well", "needs two numbers", "write it as [X, Y]");
    machine.brush.dip = moved_by(dip, {well[0], well[1]});
    check_in_travel(settings, "brush.well", machine.brush.dip, "", machine.travel);
}

}  // namespace

std::vector<Point> Routine::places() const {
    std::vector<Point> places;
    for (const Step& step : steps) {
        if (step.kind == StepKind::move) places.push_back(step.to);
    }
    return places;
}

Routine fetch_routine(const Machine& machine, int slot) {
    const Changer& changer = machine.changer;
    if (changer.by_code) return traced(machine.gcode.pen_change, slot, machine);
    if (slot < 1 || slot > std::ssize(changer.slots)) return {};
    return moved_by(changer.fetch, changer.slots[slot - 1]);
}

Routine return_routine(const Machine& machine, int slot) {
    const Changer& changer = machine.changer;
    if (slot < 1 || slot > std::ssize(changer.slots)) return {};
    return moved_by(changer.put_back, changer.slots[slot - 1]);
}

Box fixture_of(const Routine& routine, const Machine& machine) {
    Box fixture;
    std::optional<Point> place;
    // The profile's own G-code may go anywhere on its way.
    bool counts = routine.code.empty();
    for (const Routine::Step& step : routine.steps) {
        if (step.kind == StepKind::move) place = step.to;
        if (moves_pen(step)) counts = routine.code.empty() || share_of_lift(step, machine.pen) < 1;
        if (counts && place) fixture.add(*place);
    }
    return fixture;
}

void read_routines(Settings& settings, Machine& machine) {
    if (machine.changer.by_code && !settings.has("pen.slots")) machine.pen.slots = most_rack_slots;
    read_changer(settings, machine);
    read_brush(settings, machine);
}

}  // namespace plotline
