// Cuts strokes into batches of HP-GL, each small enough that two fit the plotter's buffer and
// short enough that a pause need only wait for them.
#pragma once

#include <deque>

#include "host/machines/hpgl/program.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {

/// A handshake stops the host when the plotter's buffer has only this many bytes free.
inline constexpr std::size_t handshake_room = 80;

/// A place in a program.
struct Cursor {
    PlotPosition ink_end;
    std::size_t directive = 0;  ///< The first that is still to come.
};

/// What the plotter's state will be once it has done all that it was sent.
struct PlotterState {
    explicit PlotterState(const Machine& machine);

    /// In mm/s as VS gives it; nothing for full speed.
    void set_speed(std::optional<double> speed, const Machine& machine);

    PlotterPoint position;
    bool pen_down = false;
    int slot = 0;
    Limits draw;
};

struct Batch {
    /// One vector, setting or label.
    struct Command {
        std::size_t text_end = 0;
        double pen_seconds = 0;  ///< To lift or lower the pen first.
        double seconds = 0;
        std::size_t strokes_ended = 0;
    };

    std::string text;
    std::vector<Command> commands;
    double seconds = 0;
    Cursor parsed;  ///< What is surely drawn once the plotter has read the whole text.
    Cursor end;
};

class Batches {
public:
    /// All but `from` must outlive this. `state` follows the batches as they are taken.
    Batches(const Machine& machine, PlotterState& state, std::span<const Path> strokes,
            std::span<const Directive> directives, Cursor from);

    /// No strokes: only a way with the pen up.
    Batches(const Machine& machine, PlotterState& state, Point target);

    /// False if there is no more.
    [[nodiscard]] bool next(Batch& batch);

private:
    struct Item {
        PlotterPoint to;
        bool pen_down = false;
        const Directive* directive = nullptr;
        Cursor after;
    };

    bool refill();
    void add_stroke(const Path& stroke);
    void add_vector(Point to, bool pen_down, double along);
    [[nodiscard]] double seconds_to(PlotterPoint to, bool pen_down) const;
    [[nodiscard]] double label_seconds(const Item& item) const;
    [[nodiscard]] Batch::Command cost_of(const Item& item) const;
    void take(const Item& item, Batch& batch);

    const Machine& machine_;
    PlotterState& state_;
    std::span<const Path> strokes_;
    std::span<const Directive> directives_;
    Affine to_units_;
    std::size_t most_bytes_;

    std::deque<Item> items_;  ///< Of one stroke at most.
    Cursor queued_;           ///< After the last of the items.
    Point queued_position_;
    Cursor taken_;
    Cursor parsed_;
    int points_in_line_ = 0;
    std::vector<Point> chords_;
};

/// The instruction that takes a pen, or with slot 0 puts it away.
[[nodiscard]] Directive pen_choice(int slot);

}  // namespace plotline::machines::hpgl
