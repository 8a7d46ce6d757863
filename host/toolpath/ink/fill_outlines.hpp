// Finds the edges of unstroked fills that a later stroke draws anyway. Some programs save a shape's
// fill and its stroke as two paths.
#pragma once

#include <unordered_map>

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class FillOutlines {
public:
    FillOutlines(const Drawing& drawing, const Selection& selection);

    /// The closed outline of the fill of the shape with this index, less what is repeated.
    [[nodiscard]] std::vector<Path> outline_of(std::size_t shape) const;

private:
    /// Tells a segment in a clip from any other, whichever way it runs.
    using Key = std::array<long long, 5>;

    struct KeyHash {
        std::size_t operator()(const Key& key) const;
    };

    [[nodiscard]] static Key key_of(const Segment& segment, Index clip);

    const Drawing& drawing_;
    std::unordered_map<Key, std::size_t, KeyHash> last_stroke_;  ///< Zero for none.
};

}  // namespace plotline::ink
