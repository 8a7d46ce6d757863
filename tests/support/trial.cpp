#include "tests/support/trial.hpp"

#include <doctest/doctest.h>

#include "host/job/recovery.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/support/ink.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

/// Falls silent for good after some writes, as a killed process does, and notices a hang.
class MortalLink : public link::SimulatedLink {
public:
    MortalLink(sim::Simulator& simulator, bool dtr_rises, std::size_t& writes, std::size_t last,
               bool& dead)
        : SimulatedLink(simulator, dtr_rises),
          writes_(writes),
          last_(last),
          dead_(dead),
          opened_(now()) {}

    /// A host dies on its next use of the line after its last write.
    bool dead() { return dead_ = dead_ || writes_ >= last_; }

    void send(std::string_view bytes) override {
        if (dead()) return;
        ++writes_;
        if (on_send) on_send(bytes);
        SimulatedLink::send(bytes);
    }

    void discard_unsent() override {
        if (!dead()) SimulatedLink::discard_unsent();
    }

    std::string receive(Time deadline) override {
        if (dead()) throw DeviceError("killed");
        if (now() > opened_ + 2h || deadline == never) FAIL("the driver hangs");
        return SimulatedLink::receive(deadline);
    }

    std::function<void(std::string_view)> on_send;

private:
    std::size_t& writes_;
    std::size_t last_;
    bool& dead_;
    Time opened_;
};

}  // namespace

Trial::Trial(const Pairing& pairing, const Plot& plot, const sim::Faults& faults)
    : simulator(pairing.machine, pairing.make_controller, faults),
      job{"trial", pairing.machine, plot},
      pairing_(pairing) {
    if (pairing.make_program) job.program = pairing.make_program(plot);
}

Ending Trial::attempt(const Script& script) {
    script_ = script;
    writes = 0;
    dead_ = false;
    MortalLink link(simulator, attempts_++ == 0 || script.dtr_rises, writes,
                    script.killed_after_writes, dead_);
    link.on_send = [&, feed = job.machine.paper.feed](std::string_view bytes) {
        if (!feed.empty() && bytes.find(feed.front()) != std::string_view::npos) change_paper();
    };
    try {
        const auto driver = pairing_.make_driver(link, job.machine);
        const PositionSource source = find_position_source(driver->connect(machines::unobserved()));
        started_ = true;
        const Outcome outcome = job::run(*driver, job, checkpoint, source, *this);
        if (link.dead()) return Ending::killed;
        return outcome == Outcome::finished ? Ending::finished : Ending::stopped;
    } catch (const DeviceError& error) {
        last_error = error.what();
        return link.dead() ? Ending::killed : Ending::fault;
    }
}

PositionSource Trial::find_position_source(const DeviceInfo& device) {
    if (!started_) return job::position_source_to_start(job.machine);
    checkpoint = job::caught_up(job, checkpoint, device);
    position_was_valid = device.position_valid;
    if (const auto source = job::position_source_to_resume(job, checkpoint, device)) return *source;
    asked_for_origin = true;
    simulator.carriage().put_at_origin();
    return PositionSource::at_origin;
}

void Trial::check_ink() {
    simulator.settle();
    const std::vector<Path> ink = link::ink_of(simulator.carriage());
    const std::vector<Path> wanted = all_strokes(job.plot);
    const double missing_ink = stray(wanted, ink);
    const double stray_ink = stray(ink, wanted);
    REQUIRE(missing_ink <= pairing_.accuracy);
    REQUIRE(stray_ink <= pairing_.accuracy);
    REQUIRE_FALSE(simulator.carriage().pen_down());
}

void Trial::check_ink_of_sheets() {
    simulator.settle();
    REQUIRE_FALSE(simulator.carriage().pen_down());
    change_paper();
    const std::vector<Path> ink = link::ink_of(simulator.carriage());
    REQUIRE(sheet_ends_.size() == job.sheet_count());
    auto first = ink.begin();
    for (std::size_t sheet = 0; sheet < job.sheet_count(); ++sheet) {
        INFO("sheet ", sheet + 1);
        const auto end = ink.begin() + static_cast<std::ptrdiff_t>(sheet_ends_[sheet]);
        const std::vector<Path> drawn(std::exchange(first, end), end);
        const std::vector<Path> wanted = all_strokes(job.plot_on(sheet));
        REQUIRE(stray(wanted, drawn) <= pairing_.accuracy);
        REQUIRE(stray(drawn, wanted) <= pairing_.accuracy);
    }
}

void Trial::change_paper() {
    if (dead_) return;
    REQUIRE_FALSE(simulator.carriage().pen_down());
    const std::size_t lines = simulator.carriage().report().lifts;
    if (sheet_ends_.empty() || sheet_ends_.back() < lines) sheet_ends_.push_back(lines);
}

void Trial::counting_down(const std::string& /*message*/, double /*seconds*/) {
    if (job.machine.paper.feed.empty()) change_paper();
}

double Trial::redrawn_mm() {
    return simulator.carriage().report().draw_mm - draw_length(job.plot);
}

Time Trial::since_request() {
    const Time began = simulator.carriage().first_activity();
    if (began == never || script_.request_at == never) return -1s;
    return simulator.now() - began - script_.request_at;
}

void Trial::reached(const Checkpoint& latest) {
    if (dead_ || (script_.dies_unrecorded && writes >= script_.killed_after_writes)) return;
    if (std::pair(latest.sheet, latest.ink_end) < std::pair(checkpoint.sheet, checkpoint.ink_end)) {
        FAIL("the end of the ink went backwards");
    }
    checkpoint = latest;
}

Request Trial::request() {
    return since_request() >= 0s ? script_.request : Request::proceed;
}

void Trial::waiting(const Wait& wait) {
    CHECK((!simulator.carriage().pen_down() || simulator.carriage().rack().is_below()));
    if (on_wait && !dead_) on_wait(wait);
    waits.push_back(wait);
    if (wait.reason == Wait::Reason::paper) change_paper();
    polls_in_wait_ = 0;
    if (since_request() >= 0s) {
        time_to_stop = since_request();
        script_.request_at = never;
    }
}

Answer Trial::answer() {
    constexpr int polls_until_the_user_is_back = 3;
    return ++polls_in_wait_ > polls_until_the_user_is_back ? script_.answer : Answer{};
}

}  // namespace plotline::test
