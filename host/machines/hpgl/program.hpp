// A checked HP-GL program, taken apart so that it can be begun anywhere.
#pragma once

#include <string>
#include <vector>

#include "host/machines/driver.hpp"

namespace plotline::machines::hpgl {

/// A line that is not part of a stroke: a setting such as SP or LT, or a label.
struct Directive {
    std::size_t before_stroke = 0;
    std::string text;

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
