// Written against the first release: its public headers, and the types that they name.
#include <common/geometry/arc_fit.hpp>
#include <common/machine/profile.hpp>
#include <common/stepping/path_walk.hpp>
#include <host/drive/driver.hpp>
#include <host/ink/ink.hpp>
#include <host/job/job.hpp>
#include <host/model/plot.hpp>
#include <host/pipeline/config.hpp>
#include <host/pipeline/formats.hpp>
#include <host/pipeline/machine_choice.hpp>
#include <host/pipeline/options.hpp>
#include <host/pipeline/output.hpp>
#include <host/pipeline/programs.hpp>
#include <host/pipeline/summary.hpp>
#include <host/place/place.hpp>
#include <host/read/svg/svg.hpp>
#include <host/route/route.hpp>
#include <iostream>
#include <nlohmann/json.hpp>

using namespace plotline;
using namespace plotline::pipeline;

int main() {
    pipeline::Options options;
    pipeline::set_option(options, "offset", "1,2");
    options.place = place::Options{.offset = pipeline::parse_length_pair("0,0")};
    options.ink = ink::Options{.fill = ink::Options::Fill::none};
    options.route = route::Options{route::Effort::fast};
    options.read = read::SvgOptions{};
    const pipeline::Config config = pipeline::parse_config("machine = 'grbl-z'", "config");
    const pipeline::Input input{"line.nc", "G21 G90\nG0 Z5\nG1 Z0 F600\nG1 X30 Y40\nG0 Z5\n"};
    const pipeline::Format format = pipeline::input_format(input.name, input.bytes);

    const Prepared prepared = prepare(input, options, {Purpose::Kind::simulate}, config);
    const job::Job& job = prepared.job;
    const std::optional<drive::Program>& program = job.program;
    pipeline::Prepared again;
    pipeline::read_program(input, format, options, config, pipeline::Purpose{}, again);

    const Machine machine = pipeline::choose_machine(options, config, {}, format);
    const bool right = program && machine.family == Family::grbl && machine.speaks_gcode() &&
                       pipeline::speaks(pipeline::named_machine(options, config), format) &&
                       pipeline::usual_machine(format) == load_machine("grbl-z").name &&
                       pipeline::format_named(pipeline::name_of(format)) == Format::gcode &&
                       again.job.plot == job.plot &&
                       Mark{} < Mark{job::StrokeIndex(job.plot).size()} &&
                       pipeline::split_by_pen(prepared).size() == 1 &&
                       !pipeline::option_specs().empty() && !pipeline::describe(prepared).empty();
    std::cout << pipeline::to_json(prepared)["draw_mm"];
    return right ? 0 : 1;
}
