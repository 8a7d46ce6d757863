#include "host/machines/gcode/script.hpp"

#include <utility>

namespace plotline::machines::gcode {
namespace {

write::GcodeCutter cutter_for(const Machine& machine, Script::Mode mode) {
    using Measure = write::GcodeCutter::Measure;
    constexpr double tolerance = 0.01;  // A fifth of the usual one, as in a file.
    // GRBL cuts arcs into chords of its own, so fewer and longer ones take it the same time.
    constexpr double tolerance_for_timing_arcs = 0.1;
    // Each build of Marlin cuts them in its own way, so it is sent none.
    const bool arcs = machine.gcode.arcs && machine.family != Family::marlin;
    const bool timing = mode == Script::Mode::timing;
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

Script::Script(const Machine& machine, Point here, PlotPosition from, Mode mode)
    : machine_(machine),
      cutter_(cutter_for(machine, mode)),
      here_(write::as_printed(here)),
      ink_end_(from) {}

const Command* Script::next() {
    while (taken_ == orders_.size()) {
        orders_.clear();
        taken_ = 0;
        if (!compose()) return nullptr;
    }
    return &orders_[taken_++];
}

Command& Script::add(Command::Kind kind) {
    return orders_.emplace_back(Command{
        .kind = kind, .from = here_, .move = {here_}, .before = ink_end_, .after = ink_end_});
}

double Script::travel_speed() const {
    return machine_.gcode.rapids ? 0 : machine_.motion.travel.speed;
}

void Script::add_travel(Point to) {
    if (to != here_) add_move({to}, travel_speed(), 0);
}

void Script::add_path(const Path& path, const Manner& manner) {
    const std::size_t first = orders_.size();
    const double began = ink_end_.along;
    double done = 0;
    for (const write::GcodeMove& move : cutter_.cut(path)) {
        add_move(move, manner.speed, manner.draws ? move.along - done : 0);
        done = move.along;
    }
    if (manner.z && orders_.size() == first) add(Command::Kind::move).speed = manner.speed;
    for (std::size_t i = first; manner.z && i < orders_.size(); ++i) {
        const double share =
            static_cast<double>(i + 1 - first) / static_cast<double>(orders_.size() - first);
        orders_[i].z = std::lerp(manner.z->first, manner.z->second, share);
    }
    if (!manner.draws || orders_.size() == first) return;
    ink_end_ = manner.ends_stroke ? PlotPosition{ink_end_.stroke + 1, 0}
                                  : PlotPosition{ink_end_.stroke, began + done};
    orders_.back().after = ink_end_;
}

void Script::add_move(const write::GcodeMove& move, double speed, double ink) {
    const Point from = here_;
    const double pieces = std::ceil(distance(from, move.to) / longest_piece(machine_, speed));
    const int count = std::max(1, static_cast<int>(pieces));
    for (int piece = 1; piece <= count; ++piece) {
        Command& order = add(Command::Kind::move);
        order.move = move;
        if (piece < count) order.move.to = write::as_printed(lerp(from, move.to, piece / pieces));
        order.speed = speed;
        order.ink = ink / count;
        ink_end_.along += order.ink;
        order.after = ink_end_;
        here_ = order.move.to;
    }
}

bool StrokeScript::compose() {
    if (ink_end_.stroke >= strokes_.size()) {
        if (!park_) return false;
        add_travel(cutter_.place(*std::exchange(park_, std::nullopt)));
        return true;
    }
    const PlotPosition next{ink_end_.stroke + 1, 0};
    const Path& whole = strokes_[ink_end_.stroke];
    const Path rest = ink_end_.along > 0 ? slice(whole, ink_end_.along, length(whole)) : Path{};
    const Path& stroke = ink_end_.along > 0 ? rest : whole;
    add_travel(cutter_.place(start(stroke)));
    add(Command::Kind::lower);
    add_path(stroke, {.speed = machine_.motion.draw.speed, .draws = true, .ends_stroke = true});
    add(Command::Kind::lift).after = next;
    ink_end_ = next;
    return true;
}

}  // namespace plotline::machines::gcode
