#include "host/machines/gcode/command_source.hpp"

#include <utility>

namespace plotline::machines::gcode {
namespace {

Segmenter segmenter_for(const Machine& machine, CommandSource::Accuracy accuracy) {
    using Measure = Segmenter::Measure;
    constexpr double tolerance = 0.01;  // A fifth of the usual one, as in a file.
    // GRBL cuts arcs into chords of its own, so fewer and longer ones take it the same time.
    constexpr double tolerance_for_timing_arcs = 0.1;
    // Each build of Marlin cuts them in its own way, so it is sent none.
    const bool arcs = machine.gcode.arcs && machine.family != Family::marlin;
    const bool timing = accuracy == CommandSource::Accuracy::timing;
    return {machine.travel.to_device(), timing && arcs ? tolerance_for_timing_arcs : tolerance,
            arcs, timing ? Measure::moves : Measure::stroke};
}

/// Marlin cannot brake in the middle of its queue, so the queue must never hold much time.
double longest_piece(const Machine& machine, double speed) {
    constexpr double seconds_in_queue = 0.6;
    if (machine.family != Family::marlin) return std::numeric_limits<double>::infinity();
    const Motion& motion = machine.motion;
    const double braking =
        speed / (2 * std::min(motion.draw.acceleration, motion.travel.acceleration));
    constexpr double shortest = 0.2;
    return std::max(
        shortest, speed * std::max(seconds_in_queue, 1.5 * braking) / machine.gcode.planner_blocks);
}

}  // namespace

CommandSource::CommandSource(const Machine& machine, Point here, PlotPosition from,
                             Accuracy accuracy)
    : machine_(machine),
      segmenter_(segmenter_for(machine, accuracy)),
      here_(as_printed(here)),
      ink_end_(from) {}

const Command* CommandSource::next() {
    while (taken_ == commands_.size()) {
        commands_.clear();
        taken_ = 0;
        if (!compose()) return nullptr;
    }
    return &commands_[taken_++];
}

Command& CommandSource::add(Command::Kind kind) {
    return commands_.emplace_back(Command{
        .kind = kind, .from = here_, .move = {here_}, .before = ink_end_, .after = ink_end_});
}

double CommandSource::travel_speed() const {
    return machine_.gcode.rapids ? 0 : machine_.motion.travel.speed;
}

void CommandSource::add_travel(Point to) {
    if (to != here_) add_move({to}, travel_speed(), 0);
}

void CommandSource::add_travel(const HopLeg& leg) {
    if (!leg.z) return add_travel(leg.to);
    Command& command = add(Command::Kind::move);
    command.move.to = here_ = leg.to;
    command.z = leg.z;
    command.speed = machine_.gcode.rapids ? 0 : leg.speed;
}

void CommandSource::add_path(const Path& path, const PathOptions& options) {
    add_path(segmenter_.cut(path), options);
}

void CommandSource::add_path(std::span<const Move> moves, const PathOptions& options) {
    const std::size_t first = commands_.size();
    const double began = ink_end_.along;
    double done = 0;
    for (const Move& move : moves) {
        add_move(move, options.speed, options.draws ? move.along - done : 0);
        done = move.along;
    }
    if (options.z && commands_.size() == first) add(Command::Kind::move).speed = options.speed;
    for (std::size_t i = first; options.z && i < commands_.size(); ++i) {
        const double share =
            static_cast<double>(i + 1 - first) / static_cast<double>(commands_.size() - first);
        commands_[i].z = std::lerp(options.z->first, options.z->second, share);
    }
    if (!options.draws || commands_.size() == first) return;
    ink_end_ = options.ends_stroke ? PlotPosition{ink_end_.stroke + 1, 0}
                                   : PlotPosition{ink_end_.stroke, began + done};
    commands_.back().after = ink_end_;
}

void CommandSource::add_move(const Move& move, double speed, double ink) {
    const Point from = here_;
    const double pieces = std::ceil(distance(from, move.to) / longest_piece(machine_, speed));
    const int count = std::max(1, static_cast<int>(pieces));
    for (int piece = 1; piece <= count; ++piece) {
        Command& command = add(Command::Kind::move);
        command.move = move;
        if (piece < count) command.move.to = as_printed(lerp(from, move.to, piece / pieces));
        command.speed = speed;
        command.ink = ink / count;
        ink_end_.along += command.ink;
        command.after = ink_end_;
        here_ = command.move.to;
    }
}

StrokeSource::StrokeSource(const Machine& machine, Point here, std::span<const Path> strokes,
                           PlotPosition from, std::optional<Point> park, Accuracy accuracy)
    : CommandSource(machine, here, from, accuracy), strokes_(strokes), park_(park), hops_(machine) {
    if (accuracy == Accuracy::timing && from == PlotPosition{}) {
        cutter_.emplace(segmenter_, strokes);
    }
}

bool StrokeSource::compose() {
    if (ink_end_.stroke >= strokes_.size()) {
        if (!park_) return false;
        add_travel(segmenter_.place(*std::exchange(park_, std::nullopt)));
        return true;
    }
    const PlotPosition next{ink_end_.stroke + 1, 0};
    const Path& whole = strokes_[ink_end_.stroke];
    const Path rest = ink_end_.along > 0 ? slice(whole, ink_end_.along, length(whole)) : Path{};
    const Path& stroke = ink_end_.along > 0 ? rest : whole;
    if (!has_hopped_) {
        add_travel(segmenter_.place(start(stroke)));
        add(Command::Kind::lower);
    }
    add_path(cutter_ ? cutter_->next() : segmenter_.cut(stroke),
             {.speed = machine_.motion.draw.speed, .draws = true, .ends_stroke = true});
    has_hopped_ = machine_.pen.clear && next.stroke < strokes_.size();
    if (has_hopped_) {
        hop_to(segmenter_.place(start(strokes_[next.stroke])), next);
    } else {
        add(Command::Kind::lift).after = next;
        ink_end_ = next;
    }
    return true;
}

void StrokeSource::hop_to(Point place, PlotPosition next) {
    // The hop's corners would be lost to a wait after the lift, but the stroke ends in one anyway.
    if (waits_after_lift(machine_)) add(Command::Kind::dwell);
    for (const HopStep& step : hops_.between(here_, place)) {
        if (const auto* leg = std::get_if<HopLeg>(&step)) {
            add_travel(*leg);
            continue;
        }
        Command& command = add(Command::Kind::pen);
        command.pen = std::get<PenMove>(step);
        command.after = ink_end_ = next;
    }
}

}  // namespace plotline::machines::gcode
