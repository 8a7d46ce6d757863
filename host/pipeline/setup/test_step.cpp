// Draws the test sheet, and turns what the user reads from it into corrections.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/text.hpp"
#include "host/pipeline/setup/steps.hpp"
#include "host/pipeline/setup/test_sheet.hpp"

namespace plotline::setup {
namespace {

/// Only the scale is corrected while the test is drawn, so that it stays on the bed.
struct TestPlace {
    explicit TestPlace(Travel travel) {
        travel.skew = 0;
        travel.backlash = {};
        const Box reach = travel.reach();
        const double room = std::min(reach.width(), reach.height()) - 2 * test_margin;
        side = std::min(test_units, std::floor(room / 10) * 10);
        const Point size{side + 2 * test_margin, side + 2 * test_margin};
        const Point wanted = travel.sheet_place().box(size).min;
        const Point corner{std::max(reach.min.x, std::min(wanted.x, reach.max.x - size.x)),
                           std::max(reach.min.y, std::min(wanted.y, reach.max.y - size.y))};
        to_carriage = travel.to_pen().inverse() *
                      Affine::translation(corner + Point{test_margin, test_margin}) *
                      Affine::scaling(side / test_units, side / test_units);
    }

    double side;
    Affine to_carriage;
};

void draw_figure(Bench& bench, Figure figure, const TestPlace& place) {
    for (Path& stroke : figure.strokes) transform(stroke, place.to_carriage);
    bench.travel_to(place.to_carriage(figure.run_up));
    bench.draw(figure.strokes);
}

/// Ends with the carriage at the origin.
void try_low_hops(Bench& bench, const TestPlace& place) {
    Draft& draft = bench.draft;
    for (int row = 0;; ++row) {
        const PenLift pen = draft.machine().pen;
        const bool hops_low = pen.clear && pen.clear != pen.up && pen.short_hop > 0;
        bench.adjust(draft.machine());
        if (hops_low) draw_figure(bench, hop_row(row), place);
        bench.travel_to(draft.machine().travel.origin);
        if (!hops_low) return;
        const bool is_last = row + 1 == hop_rows;
        const std::string seen = bench.interview.choose(
            {.id = "test.hops",
             .text =
                 fmt::format("Leave the sheet where it is, and look at the {}row of dashes. Are "
                             "the gaps between them clean?",
                             row == 0 ? "" : "lowest "),
             .movement = is_last ? "" : "If they are not, the pen will draw another row.",
             .choices = {{"clean", "Yes"}, {"dragged", "No: the pen has left tails or lines"}}});
        if (seen == "clean") return;
        if (is_last) {
            bench.interview.tell("Then the pen will always be lifted all the way.");
            return draft.forget_clear();
        }
        draft.set({{"pen.clear", std::round(std::lerp(*pen.clear, pen.up, 1.0 / 3) * 100) / 100}});
    }
}

struct Square {
    Point sides;
    double skew = 0;
};

Square ask_square(Interview& interview, double side) {
    constexpr double ruler_error = 1.5;
    for (std::string problem;;) {
        const auto ask = [&](const std::string& id, const std::string& text, double expected,
                             double leeway) {
            return interview.number({.id = id,
                                     .text = text,
                                     .problem = std::exchange(problem, {}),
                                     .value = expected,
                                     .lowest = expected / leeway,
                                     .highest = expected * leeway,
                                     .unit = "mm"});
        };
        const double width = ask("test.width",
                                 "Measure the square as finely as you can, between the middles of "
                                 "its lines. How far is it from A to B?",
                                 side, 2);
        const double height = ask("test.height", "And from A to D?", side, 2);
        const double diagonal = std::round(std::hypot(width, height) * 10) / 10;
        const double rising = ask("test.diagonal.ac", "And across, from A to C?", diagonal, 1.07);
        const double falling = ask("test.diagonal.bd", "And from B to D?", diagonal, 1.07);
        // A parallelogram's diagonals and sides have the same sum of squares.
        if (std::abs(std::hypot(rising, falling) / std::numbers::sqrt2 - diagonal) <
            ruler_error / 2) {
            const double lean = (rising * rising - falling * falling) / (4 * width * height);
            return {{width, height}, std::asin(lean) * 180 / std::numbers::pi};
        }
        problem = "those four lengths do not fit together, so one of them is mistaken";
    }
}

double ask_backlash(Interview& interview, const std::string& id, const std::string& where) {
    constexpr double most_pairs = 40;
    return vernier_step *
           interview.number(
               {.id = id,
                .text = fmt::format(
                    "Look at the numbered lines {}. At which number do the two halves make one "
                    "straight line? Between two, answer such as 2.5. If it would be past {}, "
                    "give the step in line 0, in tenths of a millimetre.",
                    where, last_vernier_pair),
                .highest = most_pairs});
}

void measure(Bench& bench, double side) {
    const Square square = ask_square(bench.interview, side);
    const Point gain = square.sides / side;
    const Point play{ask_backlash(bench.interview, "test.backlash.across", "from A to B") * gain.x,
                     ask_backlash(bench.interview, "test.backlash.along", "from A to D") * gain.y};
    const Travel travel = bench.draft.machine().travel;
    const auto rounded = [](double value) { return std::round(value * 1000) / 1000; };
    const Point backlash = by_own_axes(travel, {rounded(play.x), rounded(play.y)});
    std::vector<Assignment> keys;
    if (gain != Point{1, 1}) keys.push_back(scale_key(bench, gain));
    if (rounded(square.skew) != travel.skew) {
        keys.push_back(
            {"travel.skew", rounded(square.skew), "degrees by which it leans to the right"});
    }
    if (backlash != travel.backlash) {
        keys.push_back({"travel.backlash", backlash, "mm of play in X and Y"});
    }
    bench.draft.set(keys);
    if (keys.empty()) return bench.interview.tell("There is nothing to correct.");
    bench.interview.tell(fmt::format(
        "The square came out {}% as wide and {}% as high as it should, and {} degrees out of "
        "square. The axes have {} and {} mm of play. The profile now makes up for that.",
        decimal(100 * gain.x, 2), decimal(100 * gain.y, 2), decimal(std::abs(square.skew), 2),
        decimal(play.x, 2), decimal(play.y, 2)));
}

}  // namespace

bool draw_and_measure(Bench& bench) {
    constexpr double smallest_side = 50;
    const TestPlace place(bench.draft.machine().travel);
    if (place.side < smallest_side) return false;
    const std::string answer = bench.interview.choose(
        {.id = "test.offer",
         .text = "A test drawing shows wrong steps, skew and backlash, which plotline can then "
                 "correct. You need a pen, a sheet of paper and a ruler.",
         .choices = {{"go", "Draw it"}, {"skip", "Not now"}},
         .suggested = "go"});
    if (answer == "skip") return true;
    bench.ensure_origin();
    const Travel travel = bench.draft.machine().travel;
    bench.interview.announce(
        "test.draw",
        fmt::format("See that a pen is in, and fix a sheet to the bed at the {}.",
                    describe_origin(travel)),
        bench.waking(true) +
            fmt::format("The pen will draw within {0} x {0} mm, and return to the origin.",
                        place.side + 2 * test_margin));
    bench.wake(true);
    if (bench.draft.machine().pen.clear) bench.adjust(bench.draft.with({{"pen.short_hop", 0.0}}));
    for (const Figure& figure : test_figures(place.side / test_units)) {
        draw_figure(bench, figure, place);
    }
    try_low_hops(bench, place);
    // A carousel's pen would dry out. Other machines' end code may move or let go of the carriage.
    if (bench.draft.machine().pen.slots > 1) bench.driver().select_pen(0);
    bench.draft.save();
    measure(bench, place.side);
    return true;
}

}  // namespace plotline::setup
