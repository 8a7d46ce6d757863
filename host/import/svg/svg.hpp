// Reads SVG as drawing programs save it. docs/reference/svg.md says what is supported.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "host/model/drawing.hpp"

namespace plotline::read {

/// The most bytes that an SVG file may hold, packed or unpacked.
inline constexpr std::size_t largest_svg = std::size_t{256} << 20U;

struct SvgOptions {
    enum class Text {
        outline,  ///< The shapes of the system's fonts.
        stroke,   ///< Single lines, from the Hershey fonts.
    };

    std::optional<double> dpi;  ///< Pixels to an inch. By default, what the file's producer means.
    Text text = Text::outline;
    /// Of a file with several, counted from 1. By default the first, with a note of the others.
    std::optional<std::size_t> page;
    bool size_matters = true;  ///< False if it will be scaled to fit: a guessed dpi needs no note.
    std::string font =
        {};  ///< The path of an SVG stroke font. All text is then set in it, in single lines.
    /// The millimetres in one unit of a DXF file. By default, what the file says.
    std::optional<double> units = std::nullopt;
};

/// `bytes` may be gzipped, and in any common encoding; `name` is for messages. Opens no file but
/// fonts. Throws InputError for what is not SVG, is malformed or is past a limit.
[[nodiscard]] Drawing svg(std::string bytes, const std::string& name,
                          const SvgOptions& options = {});

}  // namespace plotline::read
