#include "host/machines/step/stream/replayer.hpp"

#include <utility>

#include "common/base/error.hpp"
#include "common/stepping/kinematics.hpp"

namespace plotline::machines::step {
namespace {

using protocol::OpKind;

/// Turns shares of the file's top speed into shares of the machine's. Speeds round bends and into
/// corners go with the square root of the acceleration and of the junction deviation.
double speed_factor(const Machine& made_for, const Machine& machine, bool drawing) {
    const Limits Motion::*limits = drawing ? &Motion::draw : &Motion::travel;
    double squared = std::min(
        1.0, (machine.motion.*limits).acceleration / (made_for.motion.*limits).acceleration);
    if (drawing && machine.motion.junction_deviation < made_for.motion.junction_deviation) {
        constexpr double least = 0.01;
        squared *=
            std::max(least, machine.motion.junction_deviation / made_for.motion.junction_deviation);
    }
    return std::sqrt(squared) * Scale(made_for).top_speed(drawing) /
           Scale(machine).top_speed(drawing);
}

}  // namespace

Replayer::Replayer(const FileContents& file, const Machine& machine, PlotPosition from,
                   std::size_t end, OpBuffer& op_buffer)
    : op_buffer_(op_buffer),
      encoder_(machine, op_buffer),
      pen_(machine.pen),
      to_bed_(stepping::to_motors(machine).inverse()),
      draw_factor_(speed_factor(file.machine, machine, true)),
      travel_factor_(speed_factor(file.machine, machine, false)),
      ops_(file.ops),
      ink_end_(from),
      end_(end) {}

bool Replayer::write_more() {
    if (ink_end_.stroke >= end_) return false;
    if (!std::exchange(begun_, true)) {
        begin_stroke();
        return true;
    }
    const StoredOp op = next_op();
    if (op.kind == OpKind::block) {
        op.append_steps(runs_);
        write_block(op);
        return true;
    }
    drawing_ = op.lowers();
    if (!drawing_) op_buffer_.add_milestone(ink_end_ = {ink_end_.stroke + 1, 0});
    if (pen_.clear && op.kind == OpKind::lift_early && ink_end_.stroke < end_) {
        replace_hop();
        return true;
    }
    op_buffer_.add_pen_op(op.kind);
    op_buffer_.add_milestone(ink_end_);
    return true;
}

void Replayer::begin_stroke() {
    for (std::size_t lowered = 0; lowered <= ink_end_.stroke;) {
        lowered += next_op().lowers() ? 1 : 0;
    }
    const PlotPosition from = std::exchange(ink_end_, {ink_end_.stroke, 0});
    Skipped skipped{at_, 0};
    StoredOp block{};
    for (std::string_view ahead = ops_; runs_.empty() && from.along > 0; ahead = ops_) {
        if (take_op(ahead).value_or(block).kind != OpKind::block) break;
        block = next_op();
        block.append_steps(runs_);
        const Skipped part = skip_to(from.along, ink_end_.along, length_of(block), runs_);
        skipped = {skipped.offset + part.offset, part.along};
        if (runs_.empty()) ink_end_.along += length_of(block);
    }
    encoder_.travel_to(skipped.offset);
    drawing_ = true;
    op_buffer_.add_pen_op(OpKind::lower);
    op_buffer_.add_milestone(from);
    op_buffer_.add_milestone({from.stroke, skipped.along});
    if (!runs_.empty()) write_block(block);
}

void Replayer::replace_hop() {
    const stepping::LatticePoint from = at_;
    while (!next_op().lowers()) {
    }
    encoder_.hop_to(at_, motion::hop_over(norm(to_bed_.vector(to_point(at_ - from))), pen_));
    drawing_ = true;
    op_buffer_.add_pen_op(OpKind::lower);
    op_buffer_.add_milestone(ink_end_);
}

StoredOp Replayer::next_op() {
    const std::optional<StoredOp> op = take_op(ops_);
    if (!op) throw InputError("the stored steps end too soon", "convert the drawing again");
    at_ = at_ + op->offset();
    return *op;
}

double Replayer::length_of(const StoredOp& block) const {
    return norm(to_bed_.vector(to_point(block.offset())));
}

void Replayer::write_block(const StoredOp& block) {
    const double factor = (drawing_ ? draw_factor_ : travel_factor_) / protocol::full_speed;
    const protocol::Setup& setup = encoder_.scale().setup();
    op_buffer_.add_steps(runs_, {block.pitch, block.top * factor, block.exit * factor,
                                 drawing_ ? setup.draw : setup.travel});
    runs_.clear();
    if (!drawing_) return;
    ink_end_.along += length_of(block);
    op_buffer_.add_milestone(ink_end_);
}

}  // namespace plotline::machines::step
