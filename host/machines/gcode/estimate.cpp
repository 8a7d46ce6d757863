#include "host/machines/gcode/family.hpp"

#include <map>

#include "common/base/cancellation.hpp"
#include "common/base/progress.hpp"
#include "host/machines/gcode/file_source.hpp"
#include "host/machines/gcode/planner_model.hpp"
#include "host/machines/gcode/writer/formatter.hpp"
#include "host/motion/estimate.hpp"

namespace plotline::machines::gcode {
namespace {

/// Seconds of the firmware's time, and of the wire's where the two cannot overlap.
struct Pace {
    double line, block;
    double dwell_tick = 0;
    int free_lines = 0;  ///< Where the wire sets the pace: those that wait in the buffer at a stop.
};

Pace pace_of(const Machine& machine) {
    const double byte = machine.serial.byte_seconds();
    switch (machine.gcode.firmware) {
        case GcodeSettings::Firmware::drawcore:
        case GcodeSettings::Firmware::grbl_1_1: return {0.0013, 0.0014, 0.05};
        case GcodeSettings::Firmware::grbl_0_9: return {0.0013, 0.0014};
        case GcodeSettings::Firmware::marlin: return {0.0005 + 33 * byte, 0.001};
        default: return {18 * byte, 0.00014, 0, 6};
    }
}

class Estimator {
public:
    explicit Estimator(const Machine& machine)
        : machine_(machine),
          pace_(pace_of(machine)),
          planner_(machine),
          z_(machine.pen.up),
          lift_(pen_commands(false)),
          lower_(pen_commands(true)) {}

    [[nodiscard]] Point here() const { return here_; }

    /// Runs to the machine's stop, and the driver's look at where that is.
    void run(CommandSource& source) {
        constexpr double checking_position = 0.007;
        std::optional<std::size_t> noted;
        while (const Command* command = source.next()) {
            cancellation_point();
            if (!noted) noted = command->before.stroke;
            take(*command);
            // A stroke's last move already ends in the next stroke, but the pen is still down.
            for (; command->ink == 0 && *noted < command->after.stroke; ++*noted) {
                planner_.note_moment();
                ProgressStage::step();
            }
        }
        dwell(0);
        planner_.spend(checking_position);
    }

    [[nodiscard]] Timeline finish(std::size_t strokes) {
        Timeline timeline{std::move(planner_.moments), planner_.stopped_at()};
        timeline.stroke_ends.resize(strokes, timeline.total);
        for (double& end : timeline.stroke_ends) end = std::min(end, timeline.total);
        return timeline;
    }

private:
    [[nodiscard]] std::vector<Command> pen_commands(bool down) const {
        Formatter formatter(machine_);
        formatter.move_pen(down);
        if (!down && waits_after_lift(machine_)) formatter.synchronise();
        return commands_in(formatter);
    }

    [[nodiscard]] const std::vector<Command>& pen_commands(PenMove move) {
        const auto [found, is_new] = pen_moves_.try_emplace(move);
        if (is_new) {
            Formatter formatter(machine_);
            formatter.move_pen(move);
            found->second = commands_in(formatter);
        }
        return found->second;
    }

    /// Whatever the profile's pen commands are, they are timed as any other G-code.
    [[nodiscard]] std::vector<Command> commands_in(const Formatter& formatter) const {
        FileSource source(formatter.text, {}, machine_, {}, {}, false);
        std::vector<Command> commands;
        while (const Command* command = source.next()) commands.push_back(*command);
        return commands;
    }

    void take(const Command& command) {
        switch (command.kind) {
            case Command::Kind::lift: return take_lines(lift_);
            case Command::Kind::lower: return take_lines(lower_);
            case Command::Kind::pen: return take_lines(pen_commands(command.pen));
            default: here_ = command.move.to; return take_line(command);
        }
    }

    void take_lines(const std::vector<Command>& lines) {
        for (const Command& line : lines) take_line(line);
    }

    void take_line(const Command& command) {
        if (command.kind == Command::Kind::dwell) return dwell(command.seconds);
        read_line();
        if (command.kind == Command::Kind::command) return take_text(command.text);
        z_ = command.z.value_or(z_);
        if (command.move.angle != 0) chords(command);
        planner_.move({here_.x, here_.y, z_}, command.speed, pace_.block);
    }

    /// All but the last of those into which GRBL cuts an arc.
    void chords(const Command& command) {
        constexpr double stock_tolerance = 0.002;  // $12
        const Move& arc = command.move;
        Point ray = command.from - arc.centre;
        const double radius = norm(ray);
        const double chord = 2 * std::sqrt(stock_tolerance * (2 * radius - stock_tolerance));
        const int count = static_cast<int>(std::abs(arc.angle) * radius / chord);
        if (count < 2) return;
        const Point turn{std::cos(arc.angle / count), std::sin(arc.angle / count)};
        for (int i = 1; i < count; ++i) {
            ray = ray * turn.x + perpendicular(ray) * turn.y;
            planner_.move({arc.centre.x + ray.x, arc.centre.y + ray.y, z_}, command.speed,
                          pace_.block);
        }
    }

    void take_text(std::string_view text) {
        const std::string_view code = text.substr(0, text.find(' '));
        if (code.size() == 2 || code == "M400") drain();  // M3, M5, M8 and their like.
        if (code == "M280") planner_.spend(machine_.gcode.servo_delay);
    }

    void dwell(double seconds) {
        read_line();
        drain();
        const double tick = pace_.dwell_tick;
        planner_.spend(tick > 0 ? std::ceil(seconds / tick - 1e-6) * tick : seconds);
        if (seconds > 0) planner_.extend_to_now();
    }

    void read_line() {
        if (free_lines_-- <= 0) planner_.spend(pace_.line);
    }

    void drain() {
        planner_.drain();
        free_lines_ = pace_.free_lines;
    }

    const Machine& machine_;
    Pace pace_;
    long free_lines_ = 0;
    PlannerModel planner_;
    Point here_;
    double z_;
    std::vector<Command> lift_, lower_;
    std::map<PenMove, std::vector<Command>> pen_moves_;
};

}  // namespace

Timeline estimate(const Plot& plot, const Machine& machine) {
    Estimator estimator(machine);
    const auto run = [&](std::span<const Path> strokes, std::optional<Point> park) {
        StrokeSource source(machine, estimator.here(), strokes, {}, park,
                            CommandSource::Accuracy::timing);
        estimator.run(source);
    };
    const auto park = [&](Point place) { run({}, place); };
    motion::walk_plot(plot, machine, park,
                      [&](std::span<const Path> strokes) { run(strokes, {}); });
    return estimator.finish(stroke_count(plot));
}

Timeline estimate(const Program& program, const Machine& machine) {
    const PenLevels lift = lift_of_program(program.bytes, machine);
    Estimator estimator(machine);
    FileSource source(program.bytes, lift, machine, {}, {}, false);
    for (estimator.run(source); source.reason() != FileSource::Break::end; estimator.run(source)) {
        source.go_on(source.reason() == FileSource::Break::homing ? Point{} : estimator.here());
    }
    return estimator.finish(source.ink_end().stroke);
}

}  // namespace plotline::machines::gcode
