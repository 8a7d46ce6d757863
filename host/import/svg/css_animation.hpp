// What an element's CSS animations leave behind once they have ended.
#pragma once

#include <span>

#include "host/import/svg/css.hpp"

namespace plotline::svg {

struct AnimationEnd {
    std::vector<Declaration> frozen;  ///< From the weakest to the strongest.
    bool unfinished = false;          ///< One goes on for ever, or stops between two frames.
};

/// `settings` are `animation` and its longhands, from the weakest to the strongest.
[[nodiscard]] AnimationEnd end_of_animations(std::span<const Declaration> settings,
                                             const KeyframesByName& keyframes);

}  // namespace plotline::svg
