// Chooses, among the outputs that a file changes, the one that is its pen.
#include <algorithm>
#include <cstddef>
#include <tuple>
#include <vector>

#include "host/machines/gcode/reader/lift.hpp"
#include "host/machines/gcode/reader/output_use.hpp"

namespace plotline::machines::gcode {
namespace {

struct Survey {
    explicit Survey(Interpreter file) {
        for (int i = 0; i < static_cast<int>(PenOutput::laser); ++i) {
            outputs.emplace_back(static_cast<PenOutput>(i));
        }
        while (const Step* step = file.next()) {
            for (OutputUse& use : outputs) use.observe(*step);
            if (!step->crosses_paper() || step->rapid) continue;
            ++feeds;
            extrusions += step->extrudes ? 1 : 0;
            powers_moves = powers_moves || step->sets_power;
        }
        for (OutputUse& use : outputs) use.finish();
    }

    [[nodiscard]] const OutputUse& use_of(PenOutput output) const {
        return outputs.at(static_cast<std::size_t>(output));
    }

    std::vector<OutputUse> outputs;
    std::size_t feeds = 0;
    std::size_t extrusions = 0;
    bool powers_moves = false;
};

std::vector<PenLevels> credible_lifts(const Survey& survey, bool by_plotline) {
    std::vector<PenLevels> lifts;
    const bool is_laser =
        !by_plotline && survey.powers_moves && survey.use_of(PenOutput::spindle).feeds_while_on();
    for (const OutputUse& use : survey.outputs) {
        const std::optional<PenLevels> lift = use.levels(by_plotline);
        if (!lift || (is_laser && lift->output == PenOutput::spindle)) continue;
        if (by_plotline || (use.is_credible(*lift) && !use.is_left_on())) lifts.push_back(*lift);
    }
    if (is_laser) lifts.push_back({PenOutput::laser});
    return lifts;
}

/// A pen moves at every stroke, where a cutter or a fan is switched once for many. Of two outputs
/// that both do, the pen is the one that leaves rapids blank and feeds drawn.
PenLevels best_of(const std::vector<PenLevels>& lifts, Interpreter file,
                  std::optional<PenOutput> preferred) {
    struct Trial {
        PenLevels lift;
        PenFollower pen;
        std::size_t strokes = 0;
        std::ptrdiff_t agreement = 0;
    };
    std::vector<Trial> trials;
    trials.reserve(lifts.size());
    for (const PenLevels& lift : lifts) trials.push_back({lift, PenFollower(lift)});
    while (const Step* step = file.next()) {
        for (Trial& trial : trials) {
            const PenFollower::Effect effect = trial.pen.follow(*step);
            trial.strokes += effect.begins_stroke ? 1 : 0;
            if (effect.draws) trial.agreement += step->rapid ? -1 : 1;
        }
    }
    const auto rank = [&](const Trial& trial) {
        const PenOutput output = trial.lift.output;
        const bool blows_air = output == PenOutput::coolant || output == PenOutput::fan;
        return std::tuple(trial.strokes, trial.agreement, output == preferred, !blows_air);
    };
    return std::ranges::max_element(trials, {}, rank)->lift;
}

PenLevels complete(const StatedLift& stated, const Interpreter& file) {
    if (stated.levels) return *stated.levels;
    const PenLevels usual =
        stated.output == PenOutput::z ? PenLevels{PenOutput::z, 5, 0, 0} : PenLevels{stated.output};
    if (stated.output >= PenOutput::own_lines) return usual;
    return Survey(file).use_of(stated.output).levels(file.is_by_plotline()).value_or(usual);
}

}  // namespace

PenLevels find_lift(const Interpreter& file, const Machine& machine,
                    const std::optional<StatedLift>& stated) {
    if (stated) return complete(*stated, file);
    const Survey survey(file);
    if (survey.extrusions * 2 > survey.feeds) return {PenOutput::extruder};

    const std::optional<PenLevels> own =
        machine.speaks_gcode() ? std::optional(lift_of(machine)) : std::nullopt;
    // The profile's own lines need no guessing.
    if (own && own->output == PenOutput::own_lines && survey.use_of(own->output).has(own->down)) {
        return *own;
    }
    const std::vector<PenLevels> lifts = credible_lifts(survey, file.is_by_plotline());
    if (lifts.size() == 1) return lifts.front();
    if (!lifts.empty()) {
        return best_of(lifts, file, own ? std::optional(own->output) : std::nullopt);
    }
    if (survey.use_of(PenOutput::spindle).feeds_while_on()) return {PenOutput::laser};
    return {};
}

PenLevels lift_of_program(std::string_view program, const Machine& machine) {
    const auto recorded = PenLevels::from_comment(program.substr(0, program.find('\n')));
    if (recorded) return *recorded;
    return complete({lift_of(machine).output}, {program, "the program", machine});
}

}  // namespace plotline::machines::gcode
