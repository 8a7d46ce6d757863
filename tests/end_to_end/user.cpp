#include "tests/end_to_end/user.hpp"

#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/job/journal/format.hpp"
#include "plotline/prepare.hpp"
#include "tests/support/ink.hpp"

namespace plotline::test {
namespace {

std::vector<std::string> words_of(const std::string& line) {
    const std::vector<std::string_view> words = split(line, ' ');
    return {words.begin(), words.end()};
}

}  // namespace

User::User() {
    for (const std::string name : {"rosette.svg", "calibration.svg"}) {
        std::filesystem::copy(source_path("docs/examples/" + name), home / name);
    }
    write_file(home / "two-pens.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="40mm"
        height="40mm" viewBox="0 0 40 40" stroke-width="0.3">
        <path d="M5 5H35" stroke="black"/><path d="M5 9H25" stroke="red"/></svg>)");
}

Process User::start(std::string_view arguments, Process::Input input) const {
    return {home, words_of("plotline " + std::string(arguments)), input};
}

SimulatorProcess User::plug_in(std::string_view arguments) const {
    return {home, words_of("--record drawn.gcode " + std::string(arguments))};
}

void User::await_strokes(std::size_t count) const {
    await("the plot to get on", [&] {
        std::error_code ignored;
        for (const auto& job :
             std::filesystem::directory_iterator(home / "state/plotline/jobs", ignored)) {
            if (!std::filesystem::exists(job.path() / "job")) continue;
            const auto record = journal::newest_record(read_file(job.path() / "progress", 1 << 20));
            if (record && record->checkpoint.ink_end.stroke >= count) return true;
        }
        return false;
    });
}

double User::check_drawn(SimulatorProcess& plotter, const std::string& drawing,
                         const std::string& machine) const {
    const std::string report = plotter.stop().out;
    // An EBB whose host is killed runs out of moves and stops dead, which nothing can prevent.
    for (const std::string_view line : split(report, '\n')) {
        CHECK_MESSAGE((!line.starts_with("Limit exceeded") ||
                       (host_was_killed && line.find("stopped dead") != line.npos)),
                      report);
    }
    const auto as_it_is = [&](const std::string& file, Options options) {
        options.route.effort = route::Effort::off;
        return prepare(read_input(home / file), options, {Mode::Kind::convert}).job;
    };
    const Job wanted = as_it_is(drawing, {.machine = machine});
    const Plot drawn = as_it_is("drawn.gcode", {.machine_changes = {"travel.height=40000"}}).plot;
    const double step = 1 / wanted.machine.motors.steps_per_mm.x;
    CHECK(ink_distance(all_strokes(drawn), all_strokes(wanted.plot)) <= step + 0.05);
    return draw_length(drawn);
}

}  // namespace plotline::test
