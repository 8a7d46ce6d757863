#include <map>
#include <sstream>

#include "common/base/cancellation.hpp"
#include "common/base/parallel.hpp"
#include "common/base/progress.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/families.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/step/family.hpp"
#include "plotline/output.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/places.hpp"

using namespace plotline;

namespace {

Input rosette() {
    return read_input(test::source_path("docs/examples/rosette.svg"));
}

std::string rosette_as(Format format, const Options& options = {}) {
    std::ostringstream out;
    write_output(out, prepare(rosette(), options, {Mode::Kind::convert, format}), format);
    return out.str();
}

template <typename Stage>
void check_cancellable(const Stage& stage) {
    std::stop_source source;
    const CancellationScope scope(source.get_token());
    CHECK_NOTHROW(stage());
    source.request_stop();
    CHECK_THROWS_AS(stage(), Interrupted);
}

}  // namespace

TEST_CASE("every reader can be cancelled") {
    const std::string gcode = rosette_as(Format::gcode);
    const std::string hpgl = rosette_as(Format::hpgl);
    const std::string steps = rosette_as(Format::steps);
    const Machine grbl = load_machine("grbl-z");
    const Machine hp = load_machine("hp7475a");
    Warnings warnings;
    check_cancellable([] { return read::svg(rosette().bytes, "file"); });
    check_cancellable([&] { return machines::gcode::read_plot(gcode, "file", grbl, warnings); });
    check_cancellable([&] { return machines::hpgl::read_plot(hpgl, "file", hp, warnings); });
    check_cancellable([&] { return machines::step::read_steps(steps, "file"); });
}

TEST_CASE("ink, routing and every family's estimate can be cancelled") {
    const Drawing drawing = read::svg(rosette().bytes, "file");
    const Job job = prepare(rosette(), {}, {}).job;
    Warnings warnings;
    check_cancellable([&] { return ink::trace(drawing, {}, warnings); });
    check_cancellable([&] { return route::optimize(job.plot, job.machine, {}); });
    for (const std::string& name : machine_names()) {
        CAPTURE(name);
        const Machine machine = load_machine(name);
        check_cancellable([&] { return machines::timeline(job.plot, machine); });
    }
}

TEST_CASE("helper threads obey the thread that they help" *
          doctest::skip(std::thread::hardware_concurrency() < 2)) {
    std::stop_source source;
    source.request_stop();
    const CancellationScope scope(source.get_token());
    std::atomic<bool> helped = false;
    const auto only_helpers_look = [&, caller = std::this_thread::get_id()](auto, auto) {
        if (std::this_thread::get_id() != caller) {
            helped = true;
            cancellation_point();
        }
        while (!helped) std::this_thread::yield();
    };
    CHECK_THROWS_AS(in_parallel(64, 1, only_helpers_look), Interrupted);
}

TEST_CASE("a preparation that is cancelled midway goes no further, and spoils no later one") {
    const std::string wanted = rosette_as(Format::gcode);
    std::stop_source source;
    Options options{.stop = source.get_token()};
    CHECK(rosette_as(Format::gcode, options) == wanted);

    double reached = 0;
    options.route.progress = [&](double done) {
        reached = done;
        source.request_stop();
    };
    CHECK_THROWS_AS(rosette_as(Format::gcode, options), Interrupted);
    CHECK(reached < 0.5);
    CHECK(rosette_as(Format::gcode) == wanted);
}

TEST_CASE("every stage tells its progress to the end, and the listener can call it off") {
    for (const Format format :
         {Format::gcode, Format::hpgl, Format::steps, Format::svg, Format::png}) {
        std::map<std::string_view, double> reached;
        {
            const ProgressScope listening(
                [&](std::string_view stage, double done) { reached[stage] = done; });
            rosette_as(format);
        }
        for (const char* stage : {"reading", "turning paint into lines", "finding the shortest way",
                                  "working out the time", "writing"}) {
            INFO(name_of(format), ": ", std::string(stage));
            // Another core may take every band of a picture.
            if (format == Format::png && stage == std::string_view("writing")) continue;
            CHECK(reached[stage] > 0.5);
            const ProgressScope impatient([&](std::string_view now, double /*done*/) {
                if (now == stage) throw Interrupted();
            });
            CHECK_THROWS_AS(rosette_as(format), Interrupted);
        }
    }
}
