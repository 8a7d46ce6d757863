#include <doctest/doctest.h>

#include <sstream>

#include "firmware-sim/dialects/dialects.hpp"
#include "host/machines/families.hpp"
#include "plotline/output.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;
using Choices = std::vector<Suggestion::Setting>;

/// On 20 x 20 mm it makes two tiles, and the black line crosses their seam.
const Input strip{"strip.svg",
                  "<svg xmlns='http://www.w3.org/2000/svg' width='40mm' height='20mm' "
                  "viewBox='0 0 40 20' fill='none' stroke='black' stroke-width='.3'>"
                  "<path d='M14 4H25V9'/><path d='M4 15l5 -2' stroke='red'/></svg>"};
const Choices in_tiles{{"tile"}, {"paper", "20x20mm"}};
const std::vector<std::string> each_family{"plotline-uno", "grbl-z", "marlin", "axidraw-v3",
                                           "hp7475a"};

Prepared sheets_for(const std::string& machine, const Choices& choices,
                    const Input& input = strip) {
    Options options;
    options.machine = machine;
    for (const auto& [option, value] : choices) set_option(options, option, value);
    return prepare(input, options, {Mode::Kind::plot});
}

Pairing pairing_for(const Job& job) {
    return {job.machine, machines::make_driver, sim::make_controller};
}

void kill_at_every_write(const Job& job) {
    INFO(job.machine.name);
    REQUIRE(job.sheet_count() == 2);
    check_kills_across_sheets(pairing_for(job), job);
}

struct SheetTrial : Trial {
    explicit SheetTrial(const Job& whole) : Trial(pairing_for(whole), whole.plot) { job = whole; }

    [[nodiscard]] std::vector<std::string> told() const {
        std::vector<std::string> messages;
        messages.reserve(waits.size());
        for (const Wait& wait : waits) messages.push_back(wait.message);
        return messages;
    }
};

TEST_CASE("copies are right on each sheet, whenever the host is killed") {
    for (const std::string& machine : each_family) {
        kill_at_every_write(sheets_for(machine, {{"copies", "2"}, {"pens", "one"}}).job);
    }
    kill_at_every_write(
        sheets_for("grbl-z", {{"copies", "2"}, {"pens", "one"}, {"copy-delay", "1"}}).job);
}

TEST_CASE("tiles are right on each sheet, whenever the host is killed") {
    for (const std::string& machine : each_family) {
        kill_at_every_write(sheets_for(machine, in_tiles).job);
    }
}

TEST_CASE("copies of a file that is sent as it is are right, whenever the host is killed") {
    for (const auto& [machine, format] :
         {std::pair{"grbl-z", Format::gcode}, std::pair{"hp7475a", Format::hpgl},
          std::pair{"plotline-uno", Format::steps}}) {
        std::ostringstream file;
        write_output(file, sheets_for(machine, {{"pens", "one"}}), format);
        const Job job = sheets_for(machine, {{"copies", "2"}}, {"file", file.str(), format}).job;
        REQUIRE(job.program);
        kill_at_every_write(job);
    }
}

TEST_CASE("a machine that feeds its paper never draws on a sheet twice, and needs nobody") {
    for (const auto& [machine, feed] :
         {std::pair{"grbl-z", "M8"}, std::pair{"marlin", "M106"}, std::pair{"hp7475a", "PG;"}}) {
        Choices choices = in_tiles;
        choices.push_back({"pens", "one"});
        choices.push_back({"set", std::string("paper.feed=") + feed});
        const Job job = sheets_for(machine, choices).job;
        kill_at_every_write(job);
        SheetTrial trial(job);
        REQUIRE(trial.attempt() == Ending::finished);
        CHECK(trial.waits.empty());
    }
}

TEST_CASE("one wait asks for the paper and for its first pen") {
    SheetTrial trial(sheets_for("axidraw-v3", {{"copies", "2"}, {"copy-delay", "5"}}).job);
    REQUIRE(trial.attempt() == Ending::finished);
    trial.check_ink_of_sheets();
    const std::string to_red = "Change the pen to red (#ff0000).";
    CHECK(trial.told() ==
          std::vector<std::string>{
              to_red, "Load sheet 2 of 2, and change the pen to black (#000000).", to_red});
}

TEST_CASE("a delay passes unattended and is in the estimate, but a pause makes it a wait") {
    for (const std::string& machine : each_family) {
        INFO(machine);
        const Prepared prepared =
            sheets_for(machine, {{"copies", "3"}, {"pens", "one"}, {"copy-delay", "20"}});
        SheetTrial alone(prepared.job);
        REQUIRE(alone.attempt() == Ending::finished);
        alone.check_ink_of_sheets();
        CHECK(alone.waits.empty());
        CHECK(prepared.timeline.total > 40);
        CHECK(alone.simulator.carriage().report().seconds ==
              doctest::Approx(prepared.timeline.total).epsilon(0.03));

        SheetTrial paused(prepared.job);
        REQUIRE(paused.attempt({Request::pause, 15s}) == Ending::finished);
        CHECK(paused.told() == std::vector<std::string>{"Load sheet 2 of 3."});
        paused.check_ink_of_sheets();
    }
}

TEST_CASE("a job that is stopped at the wait for paper asks again when it is resumed") {
    SheetTrial trial(sheets_for("grbl-z", {{"copies", "2"}, {"pens", "one"}}).job);
    REQUIRE(trial.attempt({.answer = {Answer::Kind::stop}}) == Ending::stopped);
    CHECK(trial.checkpoint.paper == Checkpoint::Paper::asked);
    REQUIRE(trial.attempt({.dtr_rises = true}) == Ending::finished);
    CHECK_FALSE(trial.asked_for_origin);
    CHECK(trial.waits.size() == 2);
    trial.check_ink_of_sheets();
}

}  // namespace
}  // namespace plotline::test
