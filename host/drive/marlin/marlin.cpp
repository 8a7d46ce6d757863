#include "host/drive/marlin/marlin.hpp"

#include "host/drive/gcode/gcode_driver.hpp"
#include "host/drive/marlin/answers.hpp"
#include "host/drive/marlin/channel.hpp"

namespace plotline::drive {
namespace marlin {
namespace {

using namespace std::chrono_literals;

// Marlin remembers its line number until it restarts, and tells it to any host that asks. Lines
// are numbered from the higher of these only while its count of the position is right.
constexpr long first_unsure_line = 100;
constexpr long first_sure_line = 10'000;

class MarlinDriver : public gcode::GcodeDriver {
public:
    MarlinDriver(Link& link, const Machine& machine) : GcodeDriver(link, machine), channel_(link) {}

    Greeting connect(Supervisor& /*supervisor*/) override {
        const bool kept = channel_.find_controller() > first_sure_line;
        number_lines(kept);
        run("");
        const Answer settings = channel_.ask("M503");
        const Answer soft_endstops = channel_.ask("M211");
        Greeting greeting{parse_identity(channel_.ask("M115")),
                          contradictions(settings, soft_endstops, machine_)};
        here_ = read_position(std::nullopt);
        greeting.position = machine_.travel.to_bed()(here_);
        greeting.position_kept = kept && !channel_.restarted;
        channel_.restarted = false;
        return greeting;
    }

    void wake() override {
        set_modes();
        run("M84 S0");  // Otherwise the motors let go after two minutes of a pause.
        lift_pen();
    }

    void set_origin() override {
        // Soft endstops stay with the old count, and would flatten one side of the plot.
        if (read_position(std::nullopt) != Point{}) run("M211 S0");
        run("G92 X0 Y0");
        here_ = {};
        vouch_for_position();
    }

    void release_motors() override {
        number_lines(false);
        run("M84");
    }

    bool rest(Time span) override {
        for (const Time end = link_.now() + span; link_.now() < end;) channel_.attend();
        return false;
    }

    bool make_safe() noexcept override {
        try {
            channel_.patience = 6s;
            stop_dead();
            if (std::exchange(channel_.stopped, false)) run("M999 S1");
            set_modes();
            lift_pen();
            return true;
        } catch (const std::exception&) {
            return false;
        }
    }

private:
    gcode::Channel& channel() override { return channel_; }

    [[nodiscard]] gcode::Flight::Queue queue() const override {
        // As it comes, Marlin saves up moves of fewer than six steps. M114 has two decimals.
        constexpr double fewest_steps = 7;
        constexpr std::size_t false_answers = 2;
        const Point steps = machine_.motors.steps_per_mm;
        const double step = 1 / std::min(steps.x, steps.y);
        return {machine_.gcode.planner_blocks + false_answers, fewest_steps * step, step + 0.02};
    }

    /// Two errors in one line can pass Marlin's checksum. Where errors are common, each move is
    /// therefore read back before the next is sent.
    Sighting observe(gcode::Flight& flight) override {
        if (channel_.is_noisy() && channel_.has_room() && read_back_ != flight.end()) {
            check_position(read_back_ = flight.end());
        }
        return Sighting::nothing;
    }

    [[nodiscard]] bool can_brake() const override { return false; }

    bool interrupt(gcode::Flight& /*flight*/, Supervisor& /*supervisor*/) override {
        stop_dead();
        return true;
    }

    /// Without a ramp, so the motors may lose steps.
    void stop_dead() {
        channel_.quick_stop();
        number_lines(false);
    }

    Point read_position(std::optional<Point> expected) override {
        constexpr int most_tries = 20;
        constexpr int answers_to_believe = 3;
        std::vector<Point> answers;
        for (int tries = 0; tries < most_tries; ++tries) {
            const std::optional<Point> told = parse_position(channel_.ask("M114"));
            if (!told) continue;
            answers.push_back(*told);
            if ((expected && distance(*told, *expected) <= queue().precision) ||
                std::count(answers.begin(), answers.end(), *told) == answers_to_believe) {
                return *told;
            }
        }
        throw DeviceError("Marlin does not say where it is (M114)", "check the cable");
    }

    void find_switches(const std::string& command, Supervisor& supervisor) override {
        if (!run_watched(command.empty() ? "G28 X Y" : command, supervisor)) throw Interrupted();
        here_ = read_position(std::nullopt);
        vouch_for_position();
    }

    void vouch_for_position() override {
        if (!vouched_) number_lines(true);
    }

    void number_lines(bool sure_of_position) {
        vouched_ = sure_of_position;
        channel_.renumber(sure_of_position ? first_sure_line : first_unsure_line);
    }

    Channel channel_;
    bool vouched_ = false;
    Point read_back_;
};

}  // namespace
}  // namespace marlin

std::unique_ptr<Driver> make_marlin_driver(Link& link, const Machine& machine) {
    return std::make_unique<marlin::MarlinDriver>(link, machine);
}

}  // namespace plotline::drive
