#include "tests/support/contract.hpp"

#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Time sampled(Time step) {
    return step * static_cast<Time::rep>(sweep_stride());
}

/// How long the small plot takes, and how many writes.
std::pair<Time, std::size_t> measure(const Pairing& pairing) {
    Trial trial(pairing, small_plot(pairing.machine));
    REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
    return {from_seconds(trial.simulator.carriage().report().seconds), trial.writes};
}

void finish_and_check(Trial& trial, const Script& script = {}) {
    const Ending ending = trial.attempt(script);
    REQUIRE_MESSAGE(ending == Ending::finished, trial.last_error);
    trial.check_ink();
}

void check_no_breach(Trial& trial) {
    REQUIRE(join(trial.simulator.carriage().report().breaches, "; ") == "");
}

sim::Faults random_faults(std::uint64_t seed, Time duration) {
    Random random(seed);
    sim::Faults faults{.seed = seed};
    const double chance = std::pow(10, random.real(-3.5, -2));
    const auto damage = [&] {
        const int kind = random.integer(0, 2);
        return sim::Damage{kind == 0 ? chance : 0, kind == 1 ? chance : 0, kind == 2 ? chance : 0};
    };
    const auto incident = [&](sim::Incident::Kind kind) {
        faults.incidents.push_back({kind, from_seconds(random.real(0, to_seconds(duration))),
                                    from_seconds(std::pow(10, random.real(-1, 2)))});
    };
    using enum sim::Incident::Kind;
    switch (seed % 10) {
        case 0: faults.to_plotter = damage(); break;
        case 1: faults.to_host = damage(); break;
        case 2: faults.lost_reply = chance * 10; break;
        case 3: faults.late_reply = chance * 10; break;
        case 4: faults.startup_noise = random.integer(1, 200); break;
        case 5: incident(stall); break;
        case 6: incident(disconnect); break;
        case 7: incident(reset); break;
        case 8: incident(alarm); break;
        default: incident(button); break;
    }
    return faults;
}

}  // namespace

std::size_t sweep_stride() {
#ifdef PLOTLINE_SAMPLE_SWEEPS
    return 13;
#else
    return 1;
#endif
}

std::vector<std::string> machines_to_sweep() {
    const std::vector<std::string> all = machine_names();
    std::vector<std::string> names;
    for (std::size_t i = 0; i < all.size(); i += sweep_stride()) names.push_back(all[i]);
    return names;
}

Plot small_plot(const Machine& machine) {
    Plot plot{{{0, 0}, {30, 30}}, white, {{{"black", black}}}};
    plot.passes[0].strokes = {
        polyline({{3, 3}, {15, 4}, {15, 12}, {9, 7}}),
        Path{{circular_arc({11, 16}, {8, 16}, 2 * std::numbers::pi)}},
        polyline({Point{14, 20}}),
        Path{{Cubic{{17, 18}, {26, 22}, {14, 24}, {22, 15}}, Line{{22, 15}, {23, 5}}}},
    };
    const Point corner{std::max(0.0, machine.travel.origin.x - 30),
                       std::max(0.0, machine.travel.origin.y - 30)};
    for (Path& stroke : plot.passes[0].strokes) transform(stroke, Affine::translation(corner));
    plot.sheet = Affine::translation(corner)(plot.sheet);
    return plot;
}

void check_plain_plot(const Pairing& pairing, const Plot& plot, double seconds) {
    Trial trial(pairing, plot);
    finish_and_check(trial);
    check_no_breach(trial);
    const sim::Report report = trial.simulator.carriage().report();
    CHECK(report.lifts == stroke_count(plot));
    CHECK(report.underruns == 0);
    CHECK(std::abs(report.seconds - seconds) <= 0.02 * report.seconds);
    CHECK(norm(trial.simulator.carriage().position()) <= pairing.accuracy);
}

void check_pauses(const Pairing& pairing, double seconds_to_stop) {
    const auto [duration, writes] = measure(pairing);
    for (Time at = 0s; at < duration; at += sampled(duration / 100)) {
        INFO("paused at ", to_seconds(at));
        Trial trial(pairing, small_plot(pairing.machine));
        finish_and_check(trial, {Request::pause, at});
        check_no_breach(trial);
        if (at < duration / 2) REQUIRE(trial.waits.size() == 1);
        REQUIRE(to_seconds(trial.time_to_stop) <= seconds_to_stop);
        REQUIRE(trial.redrawn_mm() < 1);
    }
}

void check_halts(const Pairing& pairing) {
    const auto [duration, writes] = measure(pairing);
    for (Time at = 0s; at < duration / 2 + duration / 4; at += sampled(duration / 50)) {
        INFO("halted at ", to_seconds(at));
        Trial trial(pairing, small_plot(pairing.machine));
        const Ending ending = trial.attempt({Request::halt, at});
        REQUIRE_MESSAGE(ending == Ending::stopped, trial.last_error);
        trial.simulator.settle();
        REQUIRE_FALSE(trial.simulator.carriage().pen_down());
        finish_and_check(trial);
    }
}

void check_kills(const Pairing& pairing) {
    const auto [duration, writes] = measure(pairing);
    // A restart also loses the bytes that were on their way, as if the last write had not been
    // made.
    enum Case { plain, restarts, unrecorded };
    for (std::size_t last = 1; last < writes; last += sweep_stride()) {
        for (const Case how : {plain, restarts, unrecorded}) {
            INFO("killed after write ", last, ", case ", static_cast<int>(how));
            Trial trial(pairing, small_plot(pairing.machine));
            REQUIRE(trial.attempt({.killed_after_writes = last, .dies_unrecorded = how != plain}) ==
                    Ending::killed);
            // The next host comes at once, after a moment, or when all is long quiet.
            const Time back = trial.simulator.now() + std::array{0ms, 300ms, 20'000ms}[last % 3];
            while (trial.simulator.now() < back) trial.simulator.run_until(back);
            finish_and_check(trial, {.dtr_rises = how == restarts});
            if (how == plain && trial.position_was_valid) REQUIRE(trial.redrawn_mm() <= 5);
        }
    }
}

void check_kills_across_sheets(const Pairing& pairing, const Job& job) {
    for (std::size_t last = 1;; last += sweep_stride()) {
        for (const bool restarts : {false, true}) {
            INFO("killed after write ", last, restarts ? ", and restarted" : "");
            Trial trial(pairing, job.plot);
            trial.job = job;
            const Ending ending =
                trial.attempt({.killed_after_writes = last, .dies_unrecorded = restarts});
            if (ending == Ending::finished) return trial.check_ink_of_sheets();
            REQUIRE_MESSAGE(ending == Ending::killed, trial.last_error);
            const Time back = trial.simulator.now() + std::array{0ms, 300ms, 20'000ms}[last % 3];
            while (trial.simulator.now() < back) trial.simulator.run_until(back);
            const Ending second = trial.attempt({.dtr_rises = restarts});
            REQUIRE_MESSAGE(second == Ending::finished, trial.last_error);
            trial.check_ink_of_sheets();
        }
    }
}

void check_faults(const Pairing& pairing, Checksums checksums) {
    const auto [duration, writes] = measure(pairing);
    for (std::uint64_t seed = 0; seed < 1000; seed += sweep_stride()) {
        INFO("seed ", seed);
        const sim::Faults faults = random_faults(seed, duration);
        Trial trial(pairing, small_plot(pairing.machine), faults);
        const Ending ending = trial.attempt();
        INFO("first ending: ", trial.last_error);
        REQUIRE((ending == Ending::finished || ending == Ending::fault));
        const sim::Damage& harm = faults.to_plotter;
        if (checksums == Checksums::absent && harm.flip + harm.drop + harm.repeat > 0) continue;
        if (ending == Ending::finished) {
            trial.check_ink();
        } else {
            trial.simulator.mend();
            finish_and_check(trial);
        }
    }
}

void check_recovers(const Pairing& pairing, const Plot& plot, const sim::Faults& faults) {
    Trial clean(pairing, plot);
    Trial troubled(pairing, plot, faults);
    finish_and_check(clean);
    finish_and_check(troubled);
    CHECK(link::ink_of(troubled.simulator.carriage()) == link::ink_of(clean.simulator.carriage()));
}

}  // namespace plotline::test
