// convert < drawing.svg > drawing.gcode
#include <iostream>
#include <plotline/plotline.hpp>

int main() try {
    using namespace plotline;
    Options options{.machine = "grbl-z"};
    set_option(options, "tolerance", "0.05mm");  // Any option of the command line.
    const Prepared prepared =
        prepare(read_input("-"), options, {Mode::Kind::convert, Format::gcode});
    for (const Warning& warning : prepared.warnings) std::cerr << warning.message() << '\n';
    write_output(std::cout, prepared, Format::gcode);
} catch (const plotline::Error& error) {
    std::cerr << error.what() << "\n  " << error.remedy() << '\n';
    return 1;
}
