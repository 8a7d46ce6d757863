#include "host/machines/gcode/reader/lift.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"

namespace plotline::machines::gcode {
namespace {

/// What a file does while one output stays at one level.
struct LevelUse {
    std::size_t rapids = 0;
    std::size_t visits = 0;
    double fed_mm = 0;
};

class OutputUse {
public:
    void set(double level) {
        // Pressure that varies along a stroke could make every level a new one.
        constexpr double grain = 1e3;
        now_ = &*levels_.try_emplace(std::round(level * grain) / grain).first;
        ++now_->second.visits;
    }

    void cross(const Step& step) {
        if (!std::exchange(crossed_, true) && now_ != nullptr) at_first_move_ = now_->first;
        if (now_ == nullptr) return;
        now_->second.rapids += step.rapid ? 1 : 0;
        now_->second.fed_mm += step.rapid ? 0 : distance(start(step.path), finish(step.path));
    }

    [[nodiscard]] bool has(double level) const { return levels_.contains(level); }

    /// The pen is up where the file travels, and down where it mostly feeds. Some files have only
    /// one kind of move: those begin, or else end, with the pen up.
    [[nodiscard]] std::optional<std::pair<double, double>> up_and_down(bool has_feeds) const {
        if (levels_.size() < 2) return std::nullopt;
        const auto most = [&](auto measure) {
            return std::max_element(levels_.begin(), levels_.end(),
                                    [&](auto& a, auto& b) { return measure(a) < measure(b); });
        };
        const auto travelled =
            most([](auto& level) { return std::pair(level.second.rapids, -level.second.fed_mm); });
        const double up = has_feeds && travelled->second.rapids > 0
                              ? travelled->first
                              : at_first_move_.value_or(now_->first);
        const auto drawn = most([&](auto& level) {
            return std::tuple(level.first != up, level.second.fed_mm, level.second.visits);
        });
        // An output that is switched on once, for the whole job, is not a pen.
        const bool only_dots = drawn->second.fed_mm == 0 && has_feeds;
        if (only_dots && levels_.at(up).visits < 2) return std::nullopt;
        if (only_dots && levels_.at(up).fed_mm > 0 && levels_.at(up).rapids > 0) {
            return std::nullopt;
        }
        return std::pair(up, drawn->first);
    }

private:
    std::map<double, LevelUse> levels_;
    std::pair<const double, LevelUse>* now_ = nullptr;
    bool crossed_ = false;
    std::optional<double> at_first_move_;
};

PenLevels lift_between(PenOutput output, double up, double down) {
    PenLevels lift{output, up, down, (up + down) / 2};
    if (output == PenOutput::z && up > 0 && down <= 0) lift.threshold = 0;
    if (output == PenOutput::spindle && up == 0) lift.threshold = 0;
    return lift;
}

std::map<PenOutput, double> levels_set_by(const GcodeSettings::Code& code, const Machine& machine) {
    const std::string text = join(code, "\n");
    Interpreter lines(text, machine.name, machine);
    std::map<PenOutput, double> levels;
    while (const Step* step = lines.next()) {
        if (step->output) levels[*step->output] = step->level;
    }
    return levels;
}

}  // namespace

std::string PenLevels::describe() const {
    const auto words = [&](double level) -> std::string {
        const std::string number = decimal(level, 3);
        switch (output) {
            case PenOutput::z: return "Z" + number;
            case PenOutput::servo: return "servo position " + number;
            case PenOutput::spindle: return level == 0 ? "M5" : "M3 S" + number;
            case PenOutput::coolant: return level == 0 ? "M9" : "M8";
            case PenOutput::fan: return level == 0 ? "M107" : "M106 S" + number;
            case PenOutput::pin: return "output level " + number;
            default: return level == 0 ? "the profile's pen_up" : "its pen_down";
        }
    };
    if (output == PenOutput::motion) return "there are no pen commands, so all but G0 draws";
    return fmt::format("{} lifts the pen and {} lowers it", words(up), words(down));
}

PenLevels lift_of(const Machine& machine) {
    PenLevels lift{PenOutput::z, machine.pen.up, machine.pen.down};
    const auto lowered = levels_set_by(machine.gcode.pen_down, machine);
    for (const auto& [output, level] : levels_set_by(machine.gcode.pen_up, machine)) {
        if (!lowered.contains(output) || lowered.at(output) == level) continue;
        lift = {output, level, lowered.at(output)};
        break;
    }
    // A pen that hovers just above the paper does not draw. A servo is nearer one end or the other.
    lift.threshold = std::lerp(lift.up, lift.down, lift.output == PenOutput::z ? 0.9 : 0.5);
    return lift;
}

PenLevels find_lift(Interpreter file, const Machine& machine) {
    std::array<OutputUse, static_cast<std::size_t>(PenOutput::motion)> uses;
    const auto use_of = [&](PenOutput output) -> OutputUse& {
        return uses.at(static_cast<std::size_t>(output));
    };
    for (const PenOutput off : {PenOutput::spindle, PenOutput::coolant, PenOutput::fan}) {
        use_of(off).set(0);
    }
    bool has_feeds = false;
    while (const Step* step = file.next()) {
        if (step->output) use_of(*step->output).set(step->level);
        if (!step->crosses_paper()) continue;
        has_feeds = has_feeds || !step->rapid;
        for (OutputUse& use : uses) use.cross(*step);
    }

    std::vector<PenOutput> candidates;
    std::optional<PenLevels> own;
    if (machine.speaks_gcode()) {
        own = lift_of(machine);
        candidates.push_back(own->output);
    }
    for (std::size_t i = 0; i < uses.size(); ++i) candidates.push_back(static_cast<PenOutput>(i));
    for (const PenOutput output : candidates) {
        if (const auto levels = use_of(output).up_and_down(has_feeds)) {
            return lift_between(output, levels->first, levels->second);
        }
    }
    // A file that lowers the pen once and never lifts it shows only one level.
    if (own && use_of(own->output).has(own->down) && own->output == PenOutput::z) return *own;
    return {};
}

PenFollower::Effect PenFollower::follow(const Step& step) {
    const bool was_down = down_;
    if (step.output == lift_.output) down_ = lift_.is_down(step.level);
    if (lift_.output == PenOutput::motion && step.crosses_paper()) down_ = !step.rapid;
    if (step.kind == Step::Kind::home) down_ = false;
    if (in_stroke_ && (!down_ || step.kind == Step::Kind::stop)) {
        in_stroke_ = false;
        ink_end_ = {ink_end_.stroke + 1, 0};
    }
    Effect effect{.draws = down_ && step.crosses_paper()};
    effect.begins_stroke = !in_stroke_ && (effect.draws || (down_ && !was_down));
    in_stroke_ = in_stroke_ || effect.begins_stroke;
    if (effect.draws) ink_end_.along += length(step.path);
    return effect;
}

}  // namespace plotline::machines::gcode
