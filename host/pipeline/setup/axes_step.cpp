// Which way each axis runs, roughly how far it goes, where the origin is and how large the bed.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "host/machines/families.hpp"
#include "host/pipeline/setup/steps.hpp"

namespace plotline::setup {
namespace {

constexpr double jog_length = 10;

struct Direction {
    const char* id;
    const char* label;
    Point way;
};

constexpr std::array<Direction, 4> directions{{{"right", "To the right", {1, 0}},
                                               {"left", "To the left", {-1, 0}},
                                               {"up", "Away from you, up the sheet", {0, 1}},
                                               {"down", "Towards you, down the sheet", {0, -1}}}};

std::string word_for(Point way) {
    return std::ranges::find(directions, way, &Direction::way)->id;
}

/// What the user has seen of a jog into the bed, as the profile has it.
struct Jog {
    Point believed;
    std::optional<Point> way;  ///< Nothing if it was a diagonal.
    double gain = 1;
};

std::string ask_direction(Bench& bench, const std::string& id, const std::string& problem) {
    SetupQuestion question{
        .id = id + ".direction",
        .text =
            "Which way did the pen go, over the paper? If it is the paper that moves, the pen "
            "goes the opposite way.",
        .movement = "If you ask to see it again, the carriage will go back and repeat the move.",
        .problem = problem};
    for (const Direction& direction : directions) {
        question.choices.push_back({direction.id, direction.label});
    }
    question.choices.push_back({"diagonal", "Diagonally"});
    question.choices.push_back({"still", "It did not move"});
    question.choices.push_back({"again", "Show me again"});
    return bench.interview.choose(question);
}

/// `first` is the jog of X, if this is that of Y. Leaves `place` where the carriage is.
Jog show_axis(Bench& bench, const Jog* first, Point& place) {
    const Travel& travel = bench.draft.machine().travel;
    const Point axis = first ? travel.y_axis : travel.x_axis;
    const char letter = first ? 'Y' : 'X';
    const std::string id = first ? "axes.y" : "axes.x";
    Jog jog{axis * dot(axis, travel.inwards())};
    bench.interview.announce(
        id + ".jog", "Stand where you do when you plot, and watch the pen's holder.",
        fmt::format("The carriage will move about {} mm along its {} axis, with the holder up.",
                    jog_length, letter));
    bench.wake(true);
    const Point from = place;
    place = from + jog.believed * (jog_length / (first ? travel.scale.y : travel.scale.x));
    bench.travel_to(place);
    for (std::string problem; !jog.way;) {
        const std::string seen = ask_direction(bench, id, std::exchange(problem, {}));
        if (seen == "diagonal") return jog;
        if (seen == "still") {
            throw DeviceError(fmt::format("the {} axis does not move", letter),
                              "check the motors' power and wiring, and run `plotline setup axes`");
        }
        if (seen == "again") {
            bench.travel_to(from);
            bench.pause();
            bench.travel_to(place);
            continue;
        }
        const Point way = std::ranges::find(directions, seen, &Direction::id)->way;
        if (first && dot(way, *first->way) != 0) {
            problem = "the X axis ran along that line, and Y must cross it";
        } else {
            jog.way = way;
        }
    }
    if (bench.support().models_fix_size) return jog;
    // Wrong steps may be so wrong that the test drawing would hit the frame.
    const double gain = bench.interview.number({.id = id + ".distance",
                                                .text = "About how far did it go? A guess will do.",
                                                .value = jog_length,
                                                .lowest = jog_length / 10,
                                                .highest = jog_length * 10,
                                                .unit = "mm"}) /
                        jog_length;
    if (gain < 0.8 || gain > 1.25) jog.gain = gain;
    return jog;
}

void ask_for_switches(Bench& bench) {
    if (!bench.support().may_hide_switches || bench.draft.machine().travel.homing) return;
    const std::string answer = bench.interview.choose(
        {.id = "axes.switches",
         .text = "Does the machine have home switches, at which X and Y count zero?",
         .choices = {{"no", "No, or I am not sure"}, {"yes", "Yes: home before each plot"}},
         .suggested = "no"});
    if (answer == "yes") bench.draft.set({{"travel.homing", true}});
}

void change_kinematics(Bench& bench) {
    const bool is_corexy = bench.draft.machine().motors.kinematics == Kinematics::corexy;
    bench.draft.set({{"motors.kinematics", std::string(is_corexy ? "cartesian" : "corexy")}});
    bench.interview.tell(is_corexy ? "Then each motor has an axis of its own. Once more."
                                   : "Then both motors share one belt, as in CoreXY. Once more.");
}

std::array<Jog, 2> show_axes(Bench& bench) {
    for (bool may_change = bench.support().host_counts_steps;; may_change = false) {
        bench.connect();
        if (!bench.draft.machine().travel.homing) {
            bench.place_by_hand(
                "axes.middle",
                "With no pen in it, push the carriage slowly to the middle of the bed.", false);
        }
        Point place = bench.draft.machine().travel.origin;
        // These moves must not be taken for the jog.
        if (bench.draft.machine().travel.homing || !bench.waking(true).empty()) {
            bench.interview.announce(
                "axes.home", "Keep a hand near the power switch.",
                bench.waking(true) + "The carriage will end up at its origin.");
            bench.wake(true);
            bench.travel_to(place);
        }
        const Jog x = show_axis(bench, nullptr, place);
        const Jog y = x.way ? show_axis(bench, &x, place) : Jog{};
        if (y.way) return {x, y};
        if (!may_change) {
            throw DeviceError("the carriage moves diagonally when it is sent along one axis",
                              "check that both motors turn, and that the firmware is built for "
                              "this kind of machine, such as CoreXY");
        }
        change_kinematics(bench);
    }
}

/// The machine keeps its own coordinates, so an origin in a corner stays at the same end of each
/// axis.
void note_directions(Draft& draft, const Jog& x, const Jog& y) {
    if (x.way == x.believed && y.way == y.believed) return;
    const Travel travel = draft.machine().travel;
    std::vector<Assignment> keys{
        {"travel.x_axis", word_for(*x.way * dot(x.believed, travel.x_axis)),
         "the way in which X grows"},
        {"travel.y_axis", word_for(*y.way * dot(y.believed, travel.y_axis))}};
    if (describe_origin(travel).ends_with("corner")) {
        const Point inwards = *x.way + *y.way;
        keys.push_back({"travel.origin", fmt::format("{}-{}", inwards.y > 0 ? "lower" : "upper",
                                                     inwards.x > 0 ? "left" : "right")});
    }
    if (dot(*x.way, x.believed) == 0) {
        keys.push_back({"travel.width", travel.size.y, "mm"});
        keys.push_back({"travel.height", travel.size.x});
    }
    draft.set(keys);
}

void ask_size(Bench& bench) {
    const Travel travel = bench.draft.machine().travel;
    // The bed is in the machine's own millimetres, of which short ones need more.
    const Point scale = by_own_axes(travel, travel.scale);
    const auto ask = [&](const std::string& id, const std::string& way, double length,
                         double unit) {
        unit = std::min(unit, 1.0);
        const double offered = std::round(length * unit * 10) / 10;
        const double answer =
            bench.interview.number({.id = id,
                                    .text = fmt::format("How far can the pen travel {}?", way),
                                    .value = offered,
                                    .lowest = std::min(offered, 10.0),
                                    .highest = std::max(offered, 10'000.0),
                                    .unit = "mm"});
        if (answer != offered) bench.draft.set({{id, std::floor(answer / unit * 10) / 10, "mm"}});
    };
    ask("travel.width", "from left to right", travel.size.x, scale.x);
    ask("travel.height", "from front to back", travel.size.y, scale.y);
}

}  // namespace

Assignment scale_key(const Bench& bench, Point gain) {
    const Machine& machine = bench.draft.machine();
    gain = by_own_axes(machine.travel, gain);
    if (bench.support().host_counts_steps) {
        const Point steps = machine.motors.steps_per_mm;
        return {"motors.steps_per_mm", Point{steps.x / gain.x, steps.y / gain.y}, "as measured"};
    }
    const Point scale = machine.travel.scale;
    return {"travel.scale", Point{scale.x * gain.x, scale.y * gain.y},
            "how far X and Y go when they are sent 1 mm"};
}

bool find_axes(Bench& bench) {
    if (machines::family_of(bench.draft.machine()).position_is_absolute) return false;
    ask_for_switches(bench);
    const auto [x, y] = show_axes(bench);
    note_directions(bench.draft, x, y);
    if (const Point gain{x.gain, y.gain}; gain != Point{1, 1}) {
        bench.draft.set({scale_key(bench, by_own_axes(bench.draft.machine().travel, gain))});
    }
    if (!bench.support().models_fix_size) ask_size(bench);
    bench.draft.save();
    bench.ensure_origin();
    return true;
}

}  // namespace plotline::setup
