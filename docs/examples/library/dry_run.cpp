// dry_run MACHINE < drawing.svg
#include <iostream>
#include <plotline/plotline.hpp>

int main(int argc, char** argv) {
    using namespace plotline;
    if (argc != 2) return 2;
    const Prepared prepared =
        prepare(read_input("-"), {.machine = argv[1]}, {Mode::Kind::simulate});
    const sim::Report report = dry_run(prepared.job).report;
    std::cout << report.draw_mm << " mm of line in " << format_duration(report.seconds) << '\n';
    return report.breaches.empty() ? 0 : 1;
}
