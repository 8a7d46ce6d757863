// Lines for pens to draw: the value that passes from ink through place and route to the outputs.
#pragma once

#include <compare>
#include <string>
#include <vector>

#include "common/base/color.hpp"
#include "common/geometry/affine.hpp"
#include "common/geometry/path.hpp"

namespace plotline {

struct Pen {
    std::string name;  ///< What the user is asked to load: a colour, a layer, a pen of their set.
    Color color;
    double width = 0.3;

    /// "KEY=VALUE": how the profile differs while this pen is in use.
    std::vector<std::string> settings = {};
    Point offset = {};  ///< Of its tip, from where the profile has the pen.
    int slot = 0;       ///< Its own place in a rack or carousel, from 1. Zero for any.

    friend bool operator==(const Pen&, const Pen&) = default;
};

/// What one pen draws without a stop for the user.
struct Pass {
    Pen pen;
    std::vector<std::string> layers;  ///< The names of the layers that the strokes came from.
    bool pause_before = false;        ///< Wait here even if the pen is the same: a "!" layer.
    std::vector<Path> strokes;
    bool refill_before = false;  ///< The same pen goes on once it has been refilled.

    /// Only if the passes were kept to one layer each, for a picture: it, after those that hold it.
    std::vector<std::string> layer_path = {};

    /// As the pen's, and over them: from codes in a layer's name.
    std::vector<std::string> settings = {};
    double delay = 0;  ///< Seconds to let pass before it, unattended.

    /// True if it waits for the user, whatever pen came before.
    [[nodiscard]] bool asks_to_wait() const { return pause_before || refill_before; }

    friend bool operator==(const Pass&, const Pass&) = default;
};

/// Tells one of a job's sheets from the others.
struct SheetLabel {
    std::string name;  ///< Such as "row 1, column 2" or "cat.svg, page 3".
    Box tile;          ///< The part of the sheet that shows in a poster. Else empty.
    Affine to_poster;  ///< From the bed to where that part belongs.

    friend bool operator==(const SheetLabel&, const SheetLabel&) = default;
};

/// Millimetres, X right and Y up, as seen from above. Until it is placed, the origin is the lower
/// left corner of the page. From then on it is the lower left corner of the machine's travel (the
/// "bed"), whichever way the machine's own axes run: see Travel::to_device().
struct Plot {
    Box sheet;
    Color paper = white;
    std::vector<Pass> passes;  ///< In drawing order. None is empty.
    SheetLabel label = {};

    friend bool operator==(const Plot&, const Plot&) = default;
};

/// A place in a sequence of strokes: everything before it is on the paper.
struct PlotPosition {
    std::size_t stroke = 0;
    double along = 0;  ///< Millimetres into that stroke. At zero it has not been begun.

    friend auto operator<=>(const PlotPosition&, const PlotPosition&) = default;
};

using Mark = PlotPosition;  // Its name in the first release.

/// When things happen in a plot, in seconds from its start, without waits for the user.
struct Timeline {
    std::vector<double> stroke_ends;  ///< For each stroke of each pass: when the pen is up again.
    double total = 0;                 ///< With the way back to the origin.

    // For a job of several sheets, `stroke_ends` are those of the first, and `total` is of all.
    std::vector<Timeline> sheets = {};      ///< Each distinct sheet's own.
    std::vector<double> sheet_starts = {};  ///< For every sheet, copies too.
};

[[nodiscard]] Box bounds(const Plot& plot);
[[nodiscard]] std::size_t stroke_count(const Plot& plot);
[[nodiscard]] double draw_length(const Plot& plot);

/// With the pen up, from `home` through every stroke and back.
[[nodiscard]] double travel_length(const Plot& plot, Point home);

/// The different pens, in order of first use.
[[nodiscard]] std::vector<Pen> pens_of(const Plot& plot);

/// Where a pass finds its pen in a machine that holds several.
struct Slot {
    int number = 1;       ///< From 1. Pens without one of their own take the free ones in turn.
    bool reload = false;  ///< An earlier pass has left another pen there.
};

/// One for each pass.
[[nodiscard]] std::vector<Slot> slots_of(const Plot& plot, int slot_count);

/// True if the plot waits, for another pen or on request, before the pass with this index.
[[nodiscard]] bool stops_before(const Plot& plot, std::size_t pass);

/// Finds strokes by the numbers that plot positions give them.
class StrokeIndex {
public:
    /// The plot must outlive the index.
    explicit StrokeIndex(const Plot& plot);

    [[nodiscard]] std::size_t size() const { return starts_.back(); }
    [[nodiscard]] const Path& operator[](std::size_t stroke) const;

    /// Past the last stroke, the last pass.
    [[nodiscard]] std::size_t pass_of(std::size_t stroke) const;
    [[nodiscard]] std::size_t first_of(std::size_t pass) const { return starts_[pass]; }

private:
    const Plot* plot_;
    std::vector<std::size_t> starts_;
};

}  // namespace plotline
