// Gives a stroke fewer segments, or smoother ones, wherever that does not make it slower.
#pragma once

#include "common/geometry/path.hpp"
#include "host/toolpath/route/costs.hpp"
#include "host/toolpath/route/polyline.hpp"

namespace plotline::route {

class Simplifier {
public:
    explicit Simplifier(const Rules& rules) : rules_(rules), timer_(rules.costs.motion) {}

    /// `errors` is how much of the tolerance each segment has used up.
    [[nodiscard]] Path simplified(std::span<const Segment> segments, std::span<const float> errors);

private:
    [[nodiscard]] double seconds(std::span<const Segment> segments);
    void add_stretch(std::span<const Segment> segments, std::span<const float> errors,
                     const Segment* next);
    void add_run(std::span<const Segment> segments, std::span<const float> errors,
                 const Segment* next);
    void add_section(const Polyline& section, std::span<const Index> kept, const Segment* next,
                     bool curved);

    const Rules& rules_;
    StrokeTimer timer_;
    std::vector<Segment> out_;
    bool unproven_ = false;  ///< Lines in it have changed, and may be slower taken together.

    // Scratch space, kept so that a million strokes do not each allocate their own.
    std::vector<Point> points_;
    std::vector<double> slack_;
    std::vector<Index> kept_, section_kept_, finer_;
    std::vector<Segment> plain_, candidate_, best_;
};

}  // namespace plotline::route
