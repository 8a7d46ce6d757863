// A checked HP-GL program, taken apart so that it can be begun anywhere.
#pragma once

#include <string>
#include <vector>

#include "host/machines/driver.hpp"

namespace plotline::machines::hpgl {

/// Comes before a label, with the number of the following strokes that are its letters. They are
/// drawn only by a plot that resumes among them. Neither they nor this line are otherwise sent.
inline constexpr std::string_view label_strokes_mark = "CO";

/// A line that is not part of a stroke: a setting such as SP or VS, or a label.
struct Directive {
    std::size_t before_stroke = 0;
    std::string text;
    std::size_t strokes = 0;  ///< That a label is sent instead of.

    [[nodiscard]] bool is_label() const { return text.starts_with("PU"); }
};

struct ParsedProgram {
    std::vector<Path> strokes;  ///< In bed coordinates.
    std::vector<Directive> directives;
};

/// Takes the form that read_program() gives.
[[nodiscard]] ParsedProgram parse_program(const Program& program, const Machine& machine);

/// The numbers of an instruction such as "PD1,2,3,4;".
[[nodiscard]] std::vector<double> numbers_of(std::string_view instruction);

/// The latest of each kind of setting, in their order.
[[nodiscard]] std::vector<Directive> settings_in_force(std::span<const Directive> directives);

}  // namespace plotline::machines::hpgl
