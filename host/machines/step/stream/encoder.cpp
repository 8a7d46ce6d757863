#include "host/machines/step/stream/encoder.hpp"

#include "common/stepping/kinematics.hpp"

namespace plotline::machines::step {
namespace {

using protocol::OpKind;
using stepping::LatticePoint;

/// A block's header takes half a millisecond of the line, and some of the firmware's time.
constexpr double brief_seconds = 0.0025;

}  // namespace

Encoder::Encoder(const Machine& machine, OpBuffer& op_buffer)
    : op_buffer_(op_buffer),
      scale_(machine),
      to_motors_(stepping::to_motors(machine)),
      to_bed_(to_motors_.inverse()),
      travel_planner_(machine),
      stroke_planner_(machine) {}

void Encoder::travel_to(Point on_bed) {
    travel_to(stepping::nearest(to_motors_(on_bed)));
}

void Encoder::travel_to(LatticePoint target) {
    const LatticePoint from = op_buffer_.end();
    if (from == target) return;
    const motion::Span& span =
        travel_planner_.travel(to_bed_(to_point(from)), to_bed_(to_point(target))).spans.front();
    walk_line(from, target, stretch_.runs);
    stretch_.ideal_steps = steps_between(from, target);
    stretch_.length = span.length;
    stretch_.top = span.top;
    stretch_.exit = 0;
    write_stretch(false);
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
        write_stretch(true);
        next_ = {next_.stroke + 1, 0};
        op_buffer_.add_milestone(next_);
        op_buffer_.add_pen_op(next_.stroke < strokes_.size() ? OpKind::lift_early : OpKind::lift);
        walk_.reset();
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
        if (slows_between || stretch.seconds + seconds > brief_seconds) write_stretch(true);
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

void Encoder::write_stretch(bool drawing) {
    const double full = scale_.top_speed(drawing);
    op_buffer_.add_steps(stretch_.runs, {scale_.pitch(stretch_.length, stretch_.ideal_steps),
                                         stretch_.top / full, stretch_.exit / full,
                                         drawing ? scale_.setup().draw : scale_.setup().travel});
    stretch_.runs.clear();
    stretch_ = {std::move(stretch_.runs)};
}

}  // namespace plotline::machines::step
