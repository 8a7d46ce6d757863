// Steps strokes and times them, a little at a time, so that memory does not grow with the plot.
#pragma once

#include "common/stepping/path_walk.hpp"
#include "host/machines/step/stream/op_buffer.hpp"
#include "host/machines/step/stream/scale.hpp"
#include "host/motion/hop.hpp"
#include "host/motion/planner.hpp"

namespace plotline::machines::step {

class Encoder {
public:
    /// The buffer must outlive the encoder. It starts with the pen up.
    Encoder(const Machine& machine, OpBuffer& op_buffer);

    /// With the pen up, in a straight line. All of it goes in the buffer at once.
    void travel_to(Point on_bed);
    void travel_to(stepping::LatticePoint target);

    /// Lifts the pen from a stroke, and takes it to the start of the next.
    void hop_to(stepping::LatticePoint target, motion::Hop hop);

    /// Gives `write_more` its work. The strokes must outlive that.
    void draw(std::span<const Path> strokes, PlotPosition from);

    /// False, and writes nothing, once the pen has been lifted from the last stroke.
    bool write_more();

    [[nodiscard]] std::size_t strokes_written() const { return next_.stroke; }
    [[nodiscard]] const Scale& scale() const { return scale_; }

private:
    /// Spans that are timed as one, because they are too brief to be worth a block each.
    struct Stretch {
        std::vector<stepping::Run> runs;
        std::int64_t steps = 0;
        double ideal_steps = 0;
        double length = 0;
        double seconds = 0;
        double top = 0;
        double entry = 0;
        double exit = 0;
    };

    /// The pen starts down to `pen.clear` `approach` millimetres before the end, unless that is 0.
    void write_travel(stepping::LatticePoint target, double approach);
    void begin_stroke();
    void end_stroke();
    void walk_next_span();
    void gather(const motion::Span& span);
    void write_stretch();

    OpBuffer& op_buffer_;
    PenLift pen_;
    Scale scale_;
    Affine to_motors_;
    Affine to_bed_;
    motion::Planner travel_planner_;
    motion::Planner stroke_planner_;

    std::span<const Path> strokes_;
    PlotPosition next_;
    std::optional<stepping::PathWalk> walk_;  ///< Empty between strokes.
    const motion::Plan* plan_ = nullptr;
    std::size_t spans_walked_ = 0;
    std::vector<stepping::Run> runs_;  ///< Of the span that was last walked.
    Stretch stretch_;
};

}  // namespace plotline::machines::step
