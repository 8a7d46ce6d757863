#include <common/stepping/line.hpp>
#include <host/pipeline/output.hpp>
#include <iostream>

int main() {
    using namespace plotline::pipeline;
    const Prepared job = prepare(read_input("-"), {.machine = "grbl-z"}, {Purpose::Kind::convert});
    write_output(std::cout, job, Format::gcode);
    plotline::stepping::LineWalk line({0, 1}, {6, 4});
    while (!line.done()) std::cerr << static_cast<int>(line.next());  // 0 is east, 1 north-east.
}
