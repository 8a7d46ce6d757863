#include "host/write/steps/steps.hpp"

#include "host/step_stream/encoder.hpp"
#include "host/step_stream/steps_file.hpp"

namespace plotline::write {

void steps(std::ostream& out, const Plot& plot, const Machine& machine) {
    constexpr std::size_t record_size = 1 << 16;
    step_stream::Tape tape({});
    step_stream::Encoder encoder(machine, tape);
    step_stream::FileWriter file(out, machine, plot);
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (stops_before(plot, pass)) encoder.travel_to(machine.travel.origin);
        encoder.draw(plot.passes[pass].strokes, {});
        while (encoder.write_more()) {
            if (tape.size() < record_size) continue;
            file.add_ops(tape.take(record_size));
            tape.mark_after(tape.count());
        }
    }
    encoder.travel_to(machine.travel.origin);
    while (tape.size() > 0) file.add_ops(tape.take(record_size));
    file.finish();
}

}  // namespace plotline::write
