#include "host/machines/step/stream/op_buffer.hpp"

#include "host/machines/step/stream/block.hpp"

namespace plotline::machines::step {

using stepping::Run;

OpBuffer::OpBuffer(stepping::LatticePoint start, PlotPosition ink_end)
    : end_(start), milestones_{{0, ink_end}}, last_{0, ink_end} {}

void OpBuffer::add_pen_op(protocol::OpKind kind) {
    ops_ += static_cast<char>(kind);
    ++count_;
}

void OpBuffer::add_steps(std::span<const Run> runs, const Pace& pace) {
    constexpr double margin = 1e-9;
    const auto level = [](double speed, double lowest) {
        return static_cast<std::uint16_t>(std::clamp<double>(speed, lowest, protocol::full_speed));
    };
    const std::uint16_t top = level(std::ceil(pace.top * protocol::full_speed - margin), 1);
    const double braking_for_a_step = pace.pitch * 256.0 / pace.limits.top / pace.limits.top;
    std::int64_t steps_left = count_steps(runs);
    count_ += steps_left;

    Block block;
    const auto finish_block = [&] {
        steps_left -= block.steps();
        const double exit =
            std::sqrt(pace.exit * pace.exit + braking_for_a_step * static_cast<double>(steps_left));
        block.write(pace.pitch, top, level(exit * protocol::full_speed + margin, 0), ops_);
        block = {};
    };
    for (Run run : runs) {
        end_ = end_ + offset(run);
        while ((run.count -= block.take(run)) > 0) finish_block();
    }
    if (block.steps() > 0) finish_block();
}

void OpBuffer::add_milestone(PlotPosition ink_end, std::int64_t steps_ahead) {
    milestones_.push_back({count_ + steps_ahead, ink_end});
    if (ink_end > last_.ink_end) last_ = milestones_.back();
}

std::string OpBuffer::take(std::size_t limit) {
    std::string_view rest = std::string_view(ops_).substr(taken_, limit);
    const std::size_t offered = rest.size();
    while (take_op(rest)) {
    }
    std::string taken = ops_.substr(taken_, offered - rest.size());
    taken_ += taken.size();
    if (taken_ > size()) {
        ops_.erase(0, taken_);
        taken_ = 0;
    }
    return taken;
}

PlotPosition OpBuffer::ink_end_after(std::int64_t done) {
    while (milestones_.size() > 1 && milestones_[1].count <= done) milestones_.pop_front();
    const auto [count, ink_end] = milestones_.front();
    if (milestones_.size() == 1 || milestones_[1].ink_end.stroke != ink_end.stroke) return ink_end;
    const Milestone& next = milestones_[1];
    const auto share = static_cast<double>(done - count) / static_cast<double>(next.count - count);
    return {ink_end.stroke, std::lerp(ink_end.along, next.ink_end.along, share)};
}

std::int64_t count_steps(std::span<const Run> runs) {
    std::int64_t steps = 0;
    for (const Run run : runs) steps += run.count;
    return steps;
}

Skipped skip_to(double resume, double along, double length, std::vector<Run>& runs) {
    constexpr double rounding = 1e-4;
    const auto steps = static_cast<double>(count_steps(runs));
    const double share = resume >= along + length ? 1 : std::max(0.0, (resume - along) / length);
    const double whole = std::floor(share * steps + rounding);
    Skipped skipped{{}, along + length * (steps > 0 ? whole / steps : share)};
    auto left = static_cast<std::int32_t>(whole);
    for (Run& run : runs) {
        const std::int32_t count = std::min(left, run.count);
        skipped.offset = skipped.offset + offset(run.direction) * count;
        run.count -= count;
        left -= count;
    }
    std::erase_if(runs, [](Run run) { return run.count == 0; });
    return skipped;
}

}  // namespace plotline::machines::step
