// What a G-code machine is to do, a little at a time. Drivers send it, and the stopwatch times it.
#pragma once

#include <span>

#include "common/machine/machine.hpp"
#include "host/machines/gcode/writer/moves.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::gcode {

/// In the machine's own coordinates.
struct Command {
    enum class Kind { move, lift, lower, dwell, command };

    Kind kind = Kind::move;
    Point from;
    write::GcodeMove move;  ///< Orders that move nothing end where they began.
    std::optional<double> z;
    double speed = 0;  ///< Zero is G0.
    double seconds = 0;
    std::string text;

    /// How far the ink has come. A move that draws goes `ink` millimetres along its stroke.
    PlotPosition before, after;
    double ink = 0;
};

/// On Marlin, a queue full of slow moves of Z could not be paused in time.
[[nodiscard]] inline bool waits_after_lift(const Machine& machine) {
    return machine.family == Family::marlin && machine.gcode.lift == GcodeSettings::Lift::z;
}

class Script {
public:
    /// For `timing`, curves are followed only as closely as their time needs.
    enum class Mode { drawing, timing };

    /// The carriage stands at `here`, in the machine's coordinates, with the pen up.
    Script(const Machine& machine, Point here, PlotPosition from, Mode mode = Mode::drawing);
    virtual ~Script() = default;

    /// Valid until the next call; null at the end.
    [[nodiscard]] const Command* next();

protected:
    /// Adds some orders, or none. False at the end.
    virtual bool compose() = 0;

    Command& add(Command::Kind kind);
    void add_travel(Point to);

    /// Along a path on the bed. If it `draws`, the mark goes with it; if it also `ends_stroke`,
    /// the mark then passes on to the next. `z` is reached evenly along the way.
    struct Manner {
        double speed = 0;
        bool draws = false;
        bool ends_stroke = false;
        std::optional<std::pair<double, double>> z;
    };
    void add_path(const Path& path, const Manner& manner);

    [[nodiscard]] double travel_speed() const;

    const Machine& machine_;
    write::GcodeCutter cutter_;
    Point here_;
    PlotPosition ink_end_;

private:
    void add_move(const write::GcodeMove& move, double speed, double ink);

    std::vector<Command> orders_;
    std::size_t taken_ = 0;
};

/// Draws strokes from a mark on, and then travels to `park` if there is one.
class StrokeScript : public Script {
public:
    StrokeScript(const Machine& machine, Point here, std::span<const Path> strokes,
                 PlotPosition from, std::optional<Point> park = {}, Mode mode = Mode::drawing)
        : Script(machine, here, from, mode), strokes_(strokes), park_(park) {}

private:
    bool compose() override;

    std::span<const Path> strokes_;
    std::optional<Point> park_;
};

}  // namespace plotline::machines::gcode
