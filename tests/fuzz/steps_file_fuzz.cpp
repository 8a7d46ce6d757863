// A .steps file that the reader accepts stays on its bed, and can be replayed from the middle.
#include <cstdlib>
#include <sstream>

#include "common/machine/profile.hpp"
#include "common/stepping/kinematics.hpp"
#include "host/machines/step/family.hpp"
#include "host/machines/step/stream/replayer.hpp"

namespace plotline::test {
namespace {

/// A fuzzer seldom finds a right CRC, so input that is not a file is taken as the ops of one.
std::string steps_file_around(std::string_view ops) {
    static const Machine machine = load_machine("plotline-uno");
    Plot plot{machine.travel.bed(), white, {{{"black", black}}}};
    std::string_view rest = ops;
    while (const auto op = machines::step::take_op(rest)) {
        if (op->lowers()) plot.passes[0].strokes.emplace_back();
    }
    std::ostringstream out;
    machines::step::FileWriter file(out, machine, plot);
    file.add_ops(ops);
    file.finish();
    return out.str();
}

void replay_from_the_middle(const machines::step::StepsFile& file) {
    const auto contents = machines::step::unpack_file(file.program.bytes, "fuzz.steps");
    const std::vector<Path>& strokes = file.plot.passes[0].strokes;
    const PlotPosition from{strokes.size() / 2, length(strokes[strokes.size() / 2]) / 3};
    const PlotPosition end{stroke_count(file.plot), 0};
    machines::step::OpBuffer op_buffer({}, from);
    machines::step::Replayer replayer(contents, file.machine, from, end.stroke, op_buffer);
    while (replayer.write_more()) {
    }
    const Point last =
        stepping::to_motors(file.machine)(finish(file.plot.passes.back().strokes.back()));
    const Point reached{static_cast<double>(op_buffer.end().x),
                        static_cast<double>(op_buffer.end().y)};
    if (distance(reached, last) > 0.5 || op_buffer.ink_end_after(op_buffer.count()) != end) {
        std::abort();
    }
}

}  // namespace
}  // namespace plotline::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    const std::string input(reinterpret_cast<const char*>(data), size);
    std::optional<machines::step::StepsFile> file;
    try {
        file = machines::step::read_steps(
            input.starts_with("plot") ? input : test::steps_file_around(input), "fuzz.steps");
    } catch (const Error&) {
        return 0;
    }
    if (!file->machine.travel.bed().grown(2).contains(bounds(file->plot))) std::abort();
    test::replay_from_the_middle(*file);
    return 0;
}
