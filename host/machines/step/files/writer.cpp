#include "host/machines/step/family.hpp"

#include <iterator>
#include <ostream>

#include "common/base/progress.hpp"
#include "common/stepping/path_walk.hpp"
#include "host/machines/itinerary.hpp"
#include "host/machines/step/files/steps_file.hpp"
#include "host/machines/step/stream/encoder.hpp"

namespace plotline::machines::step {

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine) {
    constexpr std::size_t record_size = 1 << 16;
    OpBuffer op_buffer({});
    FileWriter file(out, machine, plot);
    const Itinerary itinerary(plot, machine);
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        // How far the pen lifts, and all between passes, is for the machine that plots the file.
        Machine with_full_lifts = itinerary.drawing(pass);
        with_full_lifts.pen.clear.reset();
        Encoder encoder(with_full_lifts, op_buffer);
        encoder.draw(plot.passes[pass].strokes, {});
        for (std::size_t told = 0; encoder.write_more();) {
            for (; told < encoder.strokes_written(); ++told) ProgressStage::step();
            if (op_buffer.size() < record_size) continue;
            file.add_ops(op_buffer.take(record_size));
            op_buffer.ink_end_after(op_buffer.count());
        }
    }
    while (op_buffer.size() > 0) file.add_ops(op_buffer.take(record_size));
    file.finish();
}

void write_calcomp(std::ostream& out, const Plot& plot, const Machine& machine) {
    constexpr char pen_down = '0';
    constexpr char pen_up = '9';
    // The 1620 numbers its directions clockwise, from +y.
    constexpr std::string_view digit_of_direction = "32187654";

    const Point scale = machine.motors.steps_per_mm;
    const bool axes_swapped = machine.travel.x_axis.x == 0;
    const Affine to_steps =
        axes_swapped ? Affine::scaling(scale.y, scale.x) : Affine::scaling(scale.x, scale.y);
    stepping::LatticePoint at = stepping::nearest(to_steps(machine.travel.origin));
    std::vector<stepping::Run> runs;
    const auto write_runs = [&] {
        for (const stepping::Run run : runs) {
            std::fill_n(std::ostreambuf_iterator(out), run.count,
                        digit_of_direction[static_cast<std::size_t>(run.direction)]);
            at = at + offset(run);
        }
        runs.clear();
    };
    const auto travel_to = [&](Point target) {
        walk_line(at, stepping::nearest(to_steps(target)), runs);
        write_runs();
    };

    for (const Pass& pass : plot.passes) {
        for (const Path& stroke : pass.strokes) {
            ProgressStage::step();
            travel_to(start(stroke));
            out << pen_down;
            stepping::PathWalk walk(stroke, to_steps);
            for (std::size_t segment = 0; segment < stroke.segments.size(); ++segment) {
                walk.walk_to(segment, 1, runs);
                write_runs();
            }
            out << pen_up;
        }
    }
    if (const auto place = machine.park_at_end()) travel_to(*place);
}

}  // namespace plotline::machines::step
