// How the route stage numbers things.
#pragma once

#include <cstdint>

namespace plotline::route {

/// 32 bits, which halves the tables that hold them.
using Index = std::uint32_t;
inline constexpr Index none = ~Index{0};

/// One end of a piece or of a stroke: item i starts at end 2i and finishes at end 2i + 1.
using End = Index;

[[nodiscard]] constexpr End start_of(Index item) {
    return 2 * item;
}
[[nodiscard]] constexpr End finish_of(Index item) {
    return 2 * item + 1;
}
[[nodiscard]] constexpr Index owner(End end) {
    return end / 2;
}
[[nodiscard]] constexpr End opposite(End end) {
    return end ^ 1U;
}
[[nodiscard]] constexpr bool is_start(End end) {
    return end % 2 == 0;
}

template <typename Container>
[[nodiscard]] Index count_of(const Container& container) {
    return static_cast<Index>(container.size());
}

}  // namespace plotline::route
