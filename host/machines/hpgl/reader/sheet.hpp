// Gathers what a file's pen draws, in plotter units, inside the file's own window.
#pragma once

#include <map>
#include <optional>
#include <string>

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
    Box ink;  ///< Empty for a setting.
};

struct Sheet {
    /// Goes on with the last stroke, unless `lift` has ended it.
    void draw(const Segment& segment);
    void lift() { drawing_ = false; }

    /// As a stroke of its own.
    void draw(const Path& path);

    /// Parallel lines inside the loops, by the even-odd rule.
    void hatch(std::span<const Path> loops, double spacing, double degrees);

    void pass_through(std::string text, const Box& ink = {});

    /// Counts work that a few bytes can ask for. Throws InputError past a limit.
    void spend(double segments);

    int pen = 1;
    std::optional<Box> window;

    std::vector<Stroke> strokes;
    std::vector<Passthrough> passthroughs;
    std::map<int, Color> colors;
    bool drew_without_pen = false;

private:
    void append(const Segment& segment);
    void append_clipped(Point from, Point to);

    bool drawing_ = false;
    double spent_ = 0;
};

}  // namespace plotline::machines::hpgl
