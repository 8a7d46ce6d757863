#include "host/machines/step/files/writer.hpp"

#include "host/machines/step/files/steps_file.hpp"
#include "host/machines/step/stream/encoder.hpp"

namespace plotline::write {

void steps(std::ostream& out, const Plot& plot, const Machine& machine) {
    constexpr std::size_t record_size = 1 << 16;
    step_stream::OpBuffer op_buffer({});
    step_stream::Encoder encoder(machine, op_buffer);
    step_stream::FileWriter file(out, machine, plot);
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (stops_before(plot, pass)) encoder.travel_to(machine.travel.origin);
        encoder.draw(plot.passes[pass].strokes, {});
        while (encoder.write_more()) {
            if (op_buffer.size() < record_size) continue;
            file.add_ops(op_buffer.take(record_size));
            op_buffer.ink_end_after(op_buffer.count());
        }
    }
    encoder.travel_to(machine.travel.origin);
    while (op_buffer.size() > 0) file.add_ops(op_buffer.take(record_size));
    file.finish();
}

}  // namespace plotline::write
