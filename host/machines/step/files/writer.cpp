#include "host/machines/step/family.hpp"

#include "host/machines/step/files/steps_file.hpp"
#include "host/machines/step/stream/encoder.hpp"
#include "host/motion/estimate.hpp"

namespace plotline::machines::step {

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine) {
    constexpr std::size_t record_size = 1 << 16;
    OpBuffer op_buffer({});
    Encoder encoder(machine, op_buffer);
    FileWriter file(out, machine, plot);
    const auto park = [&] { encoder.travel_to(machine.travel.origin); };
    motion::walk_plot(plot, park, [&](std::span<const Path> strokes) {
        encoder.draw(strokes, {});
        while (encoder.write_more()) {
            if (op_buffer.size() < record_size) continue;
            file.add_ops(op_buffer.take(record_size));
            op_buffer.ink_end_after(op_buffer.count());
        }
    });
    while (op_buffer.size() > 0) file.add_ops(op_buffer.take(record_size));
    file.finish();
}

}  // namespace plotline::machines::step
