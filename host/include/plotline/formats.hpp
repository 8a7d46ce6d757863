// The kinds of file that plotline reads and writes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline {

/// As an input, `svg` stands for a drawing in any format.
enum class Format { svg, png, gcode, hpgl, steps, calcomp };

/// From a format's name or any of its extensions, in either case.
[[nodiscard]] std::optional<Format> format_named(std::string_view name);

/// Also its usual extension.
[[nodiscard]] std::string_view name_of(Format format);

/// The names of all that can be written, and read.
[[nodiscard]] std::vector<std::string> output_formats();
[[nodiscard]] std::vector<std::string> input_formats(bool with_other_extensions = false);

/// One of those names as people write it, such as "G-code". Else its extension, such as ".steps".
[[nodiscard]] std::string title_of(std::string_view name);

/// By the file's extension, unless its first bytes say otherwise. What is nothing that we know
/// counts as SVG, whose reader names it.
[[nodiscard]] Format input_format(const std::string& name, std::string_view bytes);

[[nodiscard]] inline bool is_picture(Format format) {
    return format == Format::svg || format == Format::png;
}

/// True if files of this format are written for, and understood by, this machine.
[[nodiscard]] bool speaks(const Machine& machine, Format format);

/// The profile that is used for a format when the user names none.
[[nodiscard]] std::string usual_machine(Format format);

}  // namespace plotline
