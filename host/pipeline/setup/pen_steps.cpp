// How the pen is lifted, which way round, and to what heights.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/families.hpp"
#include "host/pipeline/setup/steps.hpp"

namespace plotline::setup {
namespace {

/// Returns where the user has seen the holder go last: "up", "down" or "still".
std::string show_lift(Bench& bench) {
    bench.wake(false);
    for (;;) {
        bench.pause();
        bench.driver().lower_pen();
        bench.pause();
        bench.driver().lift_pen();
        std::string seen = bench.interview.choose(
            {.id = "lift.seen",
             .text = "Which way did the pen's holder move last?",
             .movement = "The holder will move again if you ask for that, or if it is down.",
             .choices = {{"up", "Up, away from the paper"},
                         {"down", "Down, towards the paper"},
                         {"still", "It did not move"},
                         {"again", "Show me again"}}});
        if (seen != "again") return seen;
    }
}

void swap_heights(Bench& bench) {
    Draft& draft = bench.draft;
    const PenLift pen = draft.machine().pen;
    draft.set({{"pen.up", pen.down}, {"pen.down", pen.up}});
    const Assignment meant{"pen.inverted", !pen.inverted,
                           "the heights are meant to be this way round"};
    if (doubts_about(draft.with({meant})).size() < doubts_about(draft.machine()).size()) {
        draft.set({meant});
    }
    bench.adjust(draft.machine());
}

/// True if it moves the pen, and is then the draft's.
bool try_lift(Bench& bench, const machines::LiftWay& way) {
    std::string seen;
    try {
        seen = show_lift(bench);
    } catch (const DeviceError& error) {
        bench.interview.tell(fmt::format("That way does not work here: {}.", error.what()));
        bench.disconnect();
        return false;
    }
    if (seen == "still") return false;
    bench.draft.set(way.keys);
    if (seen == "down") swap_heights(bench);
    if (seen == "down" || !way.keys.empty()) bench.draft.forget_clear();
    return true;
}

/// `rise` is a step upwards.
class HeightFinder {
public:
    HeightFinder(Bench& bench, machines::HeightScale scale)
        : bench_(bench),
          scale_(std::move(scale)),
          rise_(std::copysign(scale_.step,
                              bench.draft.machine().pen.up - bench.draft.machine().pen.down)) {}

    double ask(const std::string& id, const std::string& text, const std::string& movement,
               double from, const std::string& problem = {}) {
        return bench_.interview.height({.id = id,
                                        .text = text,
                                        .movement = movement,
                                        .problem = problem,
                                        .value = from,
                                        .lowest = std::min(scale_.lowest, from),
                                        .highest = std::max(scale_.highest, from),
                                        .step = rise_,
                                        .unit = scale_.unit},
                                       [&](double height) { bench_.move_pen_to(height); });
    }

    /// Asks until the answer is above `floor`.
    double ask_above(const std::string& id, const std::string& text, const std::string& movement,
                     double from, double floor) {
        double height = ask(id, text, movement, from);
        while (!is_above(height, floor)) {
            height = ask(id, text, movement, height, "the pen must be higher than when it draws");
        }
        return height;
    }

    [[nodiscard]] bool is_above(double height, double other) const {
        return (height - other) / rise_ > 0.25;
    }
    [[nodiscard]] double raised(double height, double steps) const {
        return std::clamp(height + steps * rise_, scale_.lowest, scale_.highest);
    }

private:
    Bench& bench_;
    machines::HeightScale scale_;
    double rise_;
};

}  // namespace

bool find_lift(Bench& bench) {
    const std::vector<machines::LiftWay> ways = bench.support().lift_ways(bench.draft.machine());
    bool has_tried = false;
    for (const machines::LiftWay& way : ways) {
        bench.connect(bench.draft.with(way.keys));
        const std::string answer = bench.interview.choose(
            {.id = "lift.try." + way.id,
             .text = &way == &ways.front()
                         ? "Take the pen out, so that nothing gets scratched, and watch its holder."
                         : "Here is another way of lifting. Watch the pen's holder.",
             .movement = bench.waking(false) + way.movement,
             .choices = {{"go", "Try it"}, {"skip", "Skip this way"}},
             .suggested = "go"});
        if (answer == "skip") continue;
        has_tried = true;
        if (try_lift(bench, way)) return true;
    }
    if (!has_tried) return !ways.empty();
    throw DeviceError("none of the usual ways has moved the pen",
                      fmt::format("check its power and wiring, and run `plotline setup` again; a "
                                  "lift of another kind needs its own keys in {}",
                                  printable(bench.draft.path())));
}

bool find_heights(Bench& bench) {
    Draft& draft = bench.draft;
    const std::optional<machines::HeightScale> scale = bench.support().heights(draft.machine());
    if (!scale) return false;
    const PenLift old = draft.machine().pen;
    bench.connect();
    bench.interview.announce("pen.lift", "Now for the pen's heights.",
                             bench.waking(false) + "The pen's holder will go up.");
    bench.wake(false);
    bench.interview.announce("pen.clamp",
                             "Lay paper under the holder, and clamp a pen with its tip about 3 mm "
                             "above the paper.",
                             "");

    HeightFinder finder(bench, *scale);
    const std::string follows = "The pen moves as you change its height.";
    const std::string lowering =
        "Lower the pen until it rests on the paper, and then a little more.";
    double down = finder.ask("pen.down", lowering, follows, old.up);
    while (!finder.is_above(finder.raised(down, 1), down) || down == old.up) {
        down = finder.ask("pen.down", lowering, follows, down,
                          "the pen has not gone down yet; if it is on the paper, clamp it higher");
    }
    const double free = finder.ask_above(
        "pen.clear", "Raise the pen until a slip of paper just slides under its tip.",
        follows + " Then it goes up.", down, down);
    // A lift never comes to quite the same height twice.
    const double clear = finder.raised(free, 1);
    const double high = finder.is_above(old.up, clear) ? old.up : finder.raised(clear, 5);
    bench.move_pen_to(high);
    const double up = finder.ask_above(
        "pen.up", "Set the height for long moves: about 3 mm up, and clear of clips and tape.",
        follows, high, down);

    draft.set({{"pen.up", up}, {"pen.down", down}});
    if (finder.is_above(up, clear)) {
        draft.set({{"pen.clear", clear, "short hops lift only this far"}});
    } else {
        draft.forget_clear();
    }
    bench.adjust(draft.machine());
    if (machines::family_of(draft.machine()).lifts_by_z(draft.machine()) &&
        !draft.machine().travel.homing) {
        bench.interview.tell(
            "Z counts from where it stands when the controller starts, so start "
            "it each time with the pen at the height that is now Z0.");
    }
    return true;
}

}  // namespace plotline::setup
