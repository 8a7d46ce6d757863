// G-code and HP-GL files, from their bytes to a job.
#include <doctest/doctest.h>

#include "plotline/prepare.hpp"

namespace plotline {
namespace {

TEST_CASE("HP-GL is read under any name, and its pages are counted") {
    Options options;
    set_option(options, "page", "2");
    for (const char* name : {"screen", "screen.txt", "screen.nc", "screen.svg"}) {
        const Prepared prepared =
            prepare({name, "SP1 PU0 0 PD400 0 PG PU0 0 PD800 0 PG"}, options, {});
        CHECK(draw_length(prepared.job.plot) == doctest::Approx(20));
        CHECK(prepared.page_count == 2);
        CHECK(prepared.warnings.empty());
    }
    CHECK_THROWS_AS((void)prepare({"a.gcode", "G0 X1\nG1 X2\n"}, options, {}), InputError);
}

TEST_CASE("a file that cannot be sent still has its summary") {
    for (const std::string fault : {"G1 X-20", "G0 Z5\nX999", "M84"}) {
        const Input input{"a.gcode", "G0 Z5\nX5 Y5\nZ0\nG1 X9 F900\n" + fault + "\nG0 Z5\n"};
        const Prepared prepared = prepare(input, {}, {});
        CHECK(stroke_count(prepared.job.plot) == 1);
        CHECK_FALSE(prepared.fits);
        CHECK_THROWS_AS((void)prepare(input, {}, {Mode::Kind::simulate}), InputError);
    }
}

}  // namespace
}  // namespace plotline
