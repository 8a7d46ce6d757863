#include "host/machines/step/stream/encoder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/stepping/kinematics.hpp"
#include "host/motion/estimate.hpp"

namespace plotline::machines::step {
namespace {

using motion::Hop;
using protocol::OpKind;
using stepping::LatticePoint;

/// A block's header takes half a millisecond of the line, and some of the firmware's time.
constexpr double brief_seconds = 0.0025;

/// Takes the last `steps` off `runs`.
std::vector<stepping::Run> take_last(std::int32_t steps, std::vector<stepping::Run>& runs) {
    std::vector<stepping::Run> last;
    while (steps > 0) {
        stepping::Run& run = runs.back();
        last.push_back({run.direction, std::min(steps, run.count)});
        steps -= last.back().count;
        run.count -= last.back().count;
        if (run.count == 0) runs.pop_back();
    }
    std::ranges::reverse(last);
    return last;
}

}  // namespace

Encoder::Encoder(const Machine& machine, OpBuffer& op_buffer)
    : op_buffer_(op_buffer),
      pen_(machine.pen),
      scale_(machine),
      to_motors_(stepping::to_motors(machine)),
      to_bed_(to_motors_.inverse()),
      travel_planner_(machine),
      stroke_planner_(machine) {}

void Encoder::travel_to(Point on_bed) {
    travel_to(stepping::nearest(to_motors_(on_bed)));
}

void Encoder::travel_to(LatticePoint target) {
    write_travel(target, 0);
}

void Encoder::hop_to(LatticePoint target, Hop hop) {
    op_buffer_.add_pen_op(hop == Hop::low ? OpKind::lift_clear : OpKind::lift_early);
    write_travel(target, hop == Hop::arched ? motion::low_reach(pen_) : 0);
}

void Encoder::write_travel(LatticePoint target, double approach) {
    const LatticePoint from = op_buffer_.end();
    if (from == target) return;
    const motion::Plan& plan =
        travel_planner_.travel(to_bed_(to_point(from)), to_bed_(to_point(target)));
    const motion::Span& span = plan.spans.front();
    const std::int32_t steps = steps_between(from, target);
    const auto last_steps =
        static_cast<std::int32_t>(steps * std::min(approach / span.length, 0.5));
    const double full = scale_.top_speed(false);
    Pace pace{scale_.pitch(span.length, steps), span.top / full, 0, scale_.setup().travel};

    std::vector<stepping::Run> runs;
    walk_line(from, target, runs);
    if (last_steps > 0) {
        std::vector<stepping::Run> last = take_last(last_steps, runs);
        pace.exit = std::sqrt(2 * plan.acceleration * span.length * last_steps / steps) / full;
        op_buffer_.add_steps(std::exchange(runs, std::move(last)), pace);
        op_buffer_.add_pen_op(OpKind::approach);
        pace.exit = 0;
    }
    op_buffer_.add_steps(runs, pace);
}

void Encoder::draw(std::span<const Path> strokes, PlotPosition from) {
    strokes_ = strokes;
    next_ = from;
}

bool Encoder::write_more() {
    if (next_.stroke >= strokes_.size()) return false;
    if (!walk_) {
        begin_stroke();
    } else if (spans_walked_ < plan_->spans.size()) {
        walk_next_span();
        gather(plan_->spans[spans_walked_ - 1]);
    } else {
        end_stroke();
    }
    return true;
}

// A stroke that is taken up part-way is still walked and planned from its start, so that it visits
// the same points. The firmware itself keeps a start from rest within the acceleration.
void Encoder::begin_stroke() {
    const Path& stroke = strokes_[next_.stroke];
    plan_ = &stroke_planner_.stroke(stroke);
    walk_.emplace(stroke, to_motors_);
    spans_walked_ = 0;
    runs_.clear();

    LatticePoint first = stepping::nearest(to_motors_(start(stroke)));
    double along = 0;
    while (runs_.empty() && next_.along > 0 && spans_walked_ < plan_->spans.size()) {
        walk_next_span();
        const motion::Span& span = plan_->spans[spans_walked_ - 1];
        const Skipped skipped = skip_to(next_.along, span.along, span.length, runs_);
        first = first + skipped.offset;
        along = skipped.along;
    }
    travel_to(first);
    op_buffer_.add_pen_op(OpKind::lower);
    op_buffer_.add_milestone({next_.stroke, next_.along});
    op_buffer_.add_milestone({next_.stroke, along});
    if (!runs_.empty()) gather(plan_->spans[spans_walked_ - 1]);
}

void Encoder::end_stroke() {
    write_stretch();
    walk_.reset();
    const Hop hop = motion::hop_after(strokes_, next_.stroke, pen_);
    next_ = {next_.stroke + 1, 0};
    op_buffer_.add_milestone(next_);
    if (next_.stroke == strokes_.size()) return op_buffer_.add_pen_op(OpKind::lift);
    hop_to(stepping::nearest(to_motors_(start(strokes_[next_.stroke]))), hop);
}

void Encoder::walk_next_span() {
    const motion::Span& span = plan_->spans[spans_walked_++];
    runs_.clear();
    if (spans_walked_ < plan_->spans.size()) {
        walk_->walk_to(span.segment, span.last, runs_);
    } else {
        walk_->walk_to_end(runs_);
    }
}

void Encoder::gather(const motion::Span& span) {
    Stretch& stretch = stretch_;
    if (runs_.empty()) {
        stretch.exit = std::min(stretch.exit, span.exit);
    } else {
        const double seconds = motion::seconds(span, plan_->acceleration);
        const bool slows_between = span.entry < std::min(stretch.entry, span.exit) * 0.9;
        if (slows_between || stretch.seconds + seconds > brief_seconds) write_stretch();
        if (stretch.steps == 0) {
            stretch.top = span.top;
            stretch.entry = span.entry;
        }
        stretch.runs.insert(stretch.runs.end(), runs_.begin(), runs_.end());
        stretch.steps += count_steps(runs_);
        stretch.ideal_steps += stepping::steps_across(to_motors_, span.to - span.from);
        stretch.length += span.length;
        stretch.seconds += seconds;
        stretch.top = std::min(stretch.top, span.top);
        stretch.exit = span.exit;
    }
    op_buffer_.add_milestone({next_.stroke, span.along + span.length}, stretch.steps);
}

void Encoder::write_stretch() {
    const double full = scale_.top_speed(true);
    op_buffer_.add_steps(stretch_.runs,
                         {scale_.pitch(stretch_.length, stretch_.ideal_steps), stretch_.top / full,
                          stretch_.exit / full, scale_.setup().draw});
    stretch_.runs.clear();
    stretch_ = {std::move(stretch_.runs)};
}

}  // namespace plotline::machines::step
