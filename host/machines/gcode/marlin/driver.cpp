#include "host/machines/gcode/family.hpp"

#include "host/machines/gcode/gcode_driver.hpp"
#include "host/machines/gcode/marlin/answers.hpp"
#include "host/machines/gcode/marlin/channel.hpp"

namespace plotline::machines::gcode::marlin {
namespace {

using namespace std::chrono_literals;

// Marlin remembers its line number until it restarts, and tells it to any host that asks. Lines
// are numbered from the higher of these only while its position is valid.
constexpr long first_unsure_line = 100;
constexpr long first_sure_line = 10'000;

using Delay = gcode::Delay::Kind;

Warning halted_warning() {
    return {
        "Marlin cannot leave homing or probing without halting: reset it, or switch it off and on"};
}

class MarlinDriver : public GcodeDriver {
public:
    MarlinDriver(Link& link, const Machine& machine) : GcodeDriver(link, machine), channel_(link) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        Contact contact = Contact::none;
        Time stop_at = never;
        try {
            const ScopedCallback watch(channel_.while_waiting, [&] {
                // Long enough to find that the machine is at rest, and so to keep its position.
                constexpr Time grace = 150ms;
                if (observer.request() != Request::proceed) {
                    stop_at = std::min(stop_at, link_.now() + grace);
                }
                if (link_.now() >= stop_at) throw Interrupted();
                channel_.report_waits(observer);
            });
            const bool kept = channel_.find_controller() > first_sure_line;
            contact = Contact::found;
            number_lines(kept);
            run("");
            contact = Contact::at_rest;
            DeviceInfo device = identify(kept);
            if (stop_at != never) throw Interrupted();
            return device;
        } catch (const Interrupted&) {
            stop_connecting(contact, observer);
            throw;
        }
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
        set_position_valid();
    }

    void release_motors() override {
        number_lines(false);
        run("M84");
    }

    bool rest(Time span) override {
        channel_.service_for(span);
        return false;
    }

    bool stop_and_lift() override {
        if (channel_.halted) return false;
        channel_.patience = 6s;
        // These move nothing more by themselves, and only the machine's controls end them.
        if (channel_.working_on() == Delay::user) return false;
        stop_dead();
        if (std::exchange(channel_.stopped, false)) run("M999 S1");
        set_modes();
        lift_pen();
        return true;
    }

private:
    enum class Contact { none, found, at_rest };

    DeviceInfo identify(bool kept) {
        const Answer settings = channel_.ask("M503");
        const Answer soft_endstops = channel_.ask("M211");
        const Answer build = channel_.ask("M115");
        channel_.has_emergency_parser = has_emergency_parser(build);
        DeviceInfo device{parse_identity(build),
                          contradictions(settings, soft_endstops, build, machine_)};
        here_ = read_position(std::nullopt);
        device.position = machine_.travel.to_bed()(here_);
        device.position_valid = kept && !channel_.restarted;
        channel_.restarted = false;
        return device;
    }

    /// An earlier host's commands may still be running, with the pen down.
    void stop_connecting(Contact contact, ProgressObserver& observer) {
        if (channel_.restarted) return;
        if (contact == Contact::none) {
            observer.warn(
                {"Marlin has not answered, and without EMERGENCY_PARSER it hears no "
                 "stop while its queue is full: if the machine moves, switch it off"});
            return channel_.quick_stop_unheard(first_unsure_line);
        }
        try {
            // M410 takes a second. It does not end homing, a dwell or a wait for the button.
            const Time began = link_.now();
            const ScopedCallback watch(channel_.while_waiting, [&] {
                if (channel_.answered_at() < began && link_.now() > began + 1400ms) {
                    throw DeviceError("Marlin is busy");
                }
            });
            if (contact == Contact::found) stop_dead();
            set_modes();
            lift_pen();
        } catch (const DeviceError&) {
            observer.warn(channel_.halted
                              ? halted_warning()
                              : Warning{"Marlin is still busy with an earlier program's command, "
                                        "which M410 does not end: if it moves, switch it off"});
        }
    }

    /// False if Marlin is not homing or probing, or has left off and can be stopped as usual.
    bool stop_seeking(ProgressObserver& observer) {
        const Delay work = channel_.working_on();
        if (work != Delay::homing && work != Delay::probing) return false;
        if (channel_.stop_seeking()) return false;
        if (channel_.halted) {
            observer.warn(halted_warning());
        } else {
            observer.warn({"Marlin has not obeyed the emergency stop (M112): switch it off"});
        }
        return true;
    }

    void stop_command(ProgressObserver& observer) override {
        if (channel_.working_on() == Delay::user) {
            observer.warn(
                {"Marlin is still waiting for you, and only its own controls or a "
                 "reset end that"});
        } else if (!stop_seeking(observer)) {
            GcodeDriver::stop_command(observer);
        }
    }

    gcode::Channel& channel() override { return channel_; }

    [[nodiscard]] InFlightMoves::Queue queue() const override {
        // As it comes, Marlin saves up moves of fewer than six steps. M114 has two decimals.
        constexpr double fewest_steps = 7;
        constexpr std::size_t false_answers = 2;
        const Point steps = machine_.motors.steps_per_mm;
        const double step = 1 / std::min(steps.x, steps.y);
        return {machine_.gcode.planner_blocks + false_answers, fewest_steps * step, step + 0.02};
    }

    /// Two errors in one line can pass Marlin's checksum. Where errors are common, each move is
    /// therefore read back before the next is sent.
    Event observe(InFlightMoves& in_flight) override {
        if (channel_.is_noisy() && channel_.has_room() && read_back_ != in_flight.end()) {
            check_position(read_back_ = in_flight.end());
        }
        return Event::nothing;
    }

    [[nodiscard]] bool can_brake() const override { return false; }

    void interrupt(InFlightMoves& /*in_flight*/, ProgressObserver& observer) override {
        if (stop_seeking(observer)) throw Interrupted();
        stop_dead();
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

    void find_switches(const std::string& command, ProgressObserver& observer) override {
        // Marlin first takes Z to 5 mm, unless R says otherwise. That may be where the pen is down.
        const bool raising_lowers =
            machine_.gcode.lift == GcodeSettings::Lift::z && machine_.pen.down > machine_.pen.up;
        const std::string usual = raising_lowers ? "G28 R0 X Y" : "G28 X Y";
        if (!run_watched(command.empty() ? usual : command, observer)) throw Interrupted();
        here_ = read_position(std::nullopt);
        set_position_valid();
    }

    void set_position_valid() override {
        if (!position_valid_) number_lines(true);
    }

    void number_lines(bool sure_of_position) {
        position_valid_ = sure_of_position;
        channel_.renumber(sure_of_position ? first_sure_line : first_unsure_line);
    }

    Channel channel_;
    bool position_valid_ = false;
    Point read_back_;
};

}  // namespace

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return std::make_unique<MarlinDriver>(link, machine);
}

}  // namespace plotline::machines::gcode::marlin
