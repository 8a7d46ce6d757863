// What a G-code machine is to do, a little at a time. Drivers send it, and the estimator times it.
#pragma once

#include <span>

#include "common/machine/machine.hpp"
#include "host/machines/gcode/writer/hops.hpp"
#include "host/machines/gcode/writer/moves.hpp"
#include "host/machines/gcode/writer/stroke_cutter.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::gcode {

/// In the machine's own coordinates.
struct Command {
    /// `lift` and `lower` take the pen all the way. In a hop, `pen` takes it where `pen` says.
    enum class Kind { move, lift, lower, pen, dwell, command };

    Kind kind = Kind::move;
    Point from;
    Move move;  ///< Commands that move nothing end where they began.
    std::optional<double> z;
    double speed = 0;  ///< Zero is G0.
    double seconds = 0;
    std::string text;

    /// How far the ink has come. A move that draws goes `ink` millimetres along its stroke.
    PlotPosition before, after;
    double ink = 0;

    PenMove pen;
};

/// On Marlin, a queue full of slow moves of Z could not be paused in time.
[[nodiscard]] inline bool waits_after_lift(const Machine& machine) {
    return machine.family == Family::marlin && machine.gcode.lift == GcodeSettings::Lift::z;
}

class CommandSource {
public:
    /// For `timing`, curves are followed only as closely as their time needs.
    enum class Accuracy { drawing, timing };

    /// The carriage stands at `here`, in the machine's coordinates, with the pen up.
    CommandSource(const Machine& machine, Point here, PlotPosition from,
                  Accuracy accuracy = Accuracy::drawing);
    virtual ~CommandSource() = default;

    /// Valid until the next call; null at the end.
    [[nodiscard]] const Command* next();

protected:
    /// Adds some commands, or none. False at the end.
    virtual bool compose() = 0;

    Command& add(Command::Kind kind);
    void add_travel(Point to);
    void add_travel(const HopLeg& leg);

    /// Along a path on the bed. If it `draws`, `ink_end_` goes with it, and if it also
    /// `ends_stroke`, on to the next stroke. `z` is reached evenly along the way.
    struct PathOptions {
        double speed = 0;
        bool draws = false;
        bool ends_stroke = false;
        std::optional<std::pair<double, double>> z;
    };
    void add_path(const Path& path, const PathOptions& options);
    void add_path(std::span<const Move> moves, const PathOptions& options);

    [[nodiscard]] double travel_speed() const;

    const Machine& machine_;
    Segmenter segmenter_;
    Point here_;
    PlotPosition ink_end_;

private:
    void add_move(const Move& move, double speed, double ink);

    std::vector<Command> commands_;
    std::size_t taken_ = 0;
};

/// Draws strokes from a position on, and then travels to `park` if there is one.
class StrokeSource : public CommandSource {
public:
    StrokeSource(const Machine& machine, Point here, std::span<const Path> strokes,
                 PlotPosition from, std::optional<Point> park = {},
                 Accuracy accuracy = Accuracy::drawing);

private:
    bool compose() override;
    void hop_to(Point place, PlotPosition next);

    std::span<const Path> strokes_;
    std::optional<Point> park_;
    HopPlanner hops_;
    std::optional<StrokeCutter> cutter_;  ///< Only timing is in such a hurry.
    bool has_hopped_ = false;             ///< The pen is already down where the next stroke starts.
};

}  // namespace plotline::machines::gcode
