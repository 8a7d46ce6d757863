// Reads an SVG font, such as those of Inkscape's Hershey Text.
#pragma once

#include <string>

#include "host/import/font/font.hpp"

namespace plotline::svg {

/// Throws InputError if the file cannot be read, or holds no such font.
[[nodiscard]] font::StrokeFont read_font(const std::string& path);

}  // namespace plotline::svg
