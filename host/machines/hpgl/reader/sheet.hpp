// Gathers what a file's pen draws, in plotter units, on one page and inside the window.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/base/color.hpp"
#include "common/geometry/path.hpp"

namespace plotline::machines::hpgl {

/// How closely curves are followed, where they must become lines.
inline constexpr double half_a_unit = 0.5;

struct Stroke {
    int pen = 1;
    Path path;
};

/// What only an HP-GL plotter can make use of: a setting, or a few letters.
struct Passthrough {
    std::size_t before_stroke = 0;
    int pen = 1;
    std::string text;
    std::optional<std::size_t> label_strokes;  ///< How many strokes its letters stand for.
};

struct Sheet {
    /// Goes on with the last stroke, unless `lift` has ended it.
    void draw(const Segment& segment);
    void lift() { drawing_ = false; }

    /// As a stroke of its own.
    void draw(const Path& path);

    /// Parallel lines inside the loops, by the even-odd rule.
    [[nodiscard]] std::vector<Line> hatching(std::span<const Path> loops, double spacing,
                                             double degrees);

    void pass_through(std::string setting);

    /// The plotter is to draw `text` instead of the strokes from `first_stroke` on.
    void pass_label(std::string text, std::size_t first_stroke);

    /// True if the plotter may draw a letter that needs this room.
    [[nodiscard]] bool leaves_to_plotter(const Box& room) const;

    /// Does nothing if the page is still blank.
    void new_page();
    [[nodiscard]] std::size_t page_count() const { return page_ + (has_ink_ ? 1 : 0); }
    [[nodiscard]] bool is_on_wanted_page() const { return page_ == wanted_page; }

    /// Counts work that a few bytes can ask for. Throws InputError past a limit.
    void spend(double segments);

    int pen = 1;
    std::optional<Box> window;
    std::optional<Box> hard_limits;
    std::size_t wanted_page = 0;
    bool plotter_has_letters = false;

    std::vector<Stroke> strokes;
    std::vector<Passthrough> passthroughs;
    std::map<int, Color> colors;
    bool drew_without_pen = false;
    bool passed_hard_limits = false;
    std::size_t lacking_letters = 0;

private:
    [[nodiscard]] std::optional<Box> clip_box() const;
    void append(const Segment& segment);
    void append_clipped(Point from, Point to, const Box& clip);

    std::size_t page_ = 0;
    bool has_ink_ = false;
    bool drawing_ = false;
    double spent_ = 0;
};

}  // namespace plotline::machines::hpgl
