#include "host/machines/hpgl/program.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/base/text.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {

std::vector<double> numbers_of(std::string_view instruction) {
    std::vector<double> numbers;
    instruction.remove_prefix(std::min<std::size_t>(2, instruction.size()));
    while (const std::optional<double> number = take_number(instruction)) {
        numbers.push_back(*number);
        if (instruction.starts_with(',')) instruction.remove_prefix(1);
    }
    return numbers;
}

ParsedProgram parse_program(const Program& program, const Machine& machine) {
    const Affine to_bed = to_plotter_units(machine).inverse();
    ParsedProgram parsed;
    Point at = machine.travel.origin;
    bool drawing = false;
    std::size_t label_strokes = 0;
    for (const std::string_view line : split(program.bytes, '\n')) {
        if (line.empty()) continue;
        if (line.starts_with(label_strokes_mark)) {
            const std::vector<double> count = numbers_of(line);
            label_strokes =
                count.empty() ? 0 : static_cast<std::size_t>(std::clamp(count[0], 0.0, 1e3));
            continue;
        }
        const bool draws = line.starts_with("PD");
        if (!draws && !(line.starts_with("PU") && line.find(';') + 1 == line.size())) {
            parsed.directives.push_back(
                {parsed.strokes.size(), std::string(line) + '\n', std::exchange(label_strokes, 0)});
            continue;
        }
        const std::vector<double> numbers = numbers_of(line);
        drawing = drawing && draws;
        if (draws && numbers.empty()) parsed.strokes.push_back(polyline({at}));
        for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
            const Point to = to_bed(Point{numbers[i], numbers[i + 1]});
            if (draws && !std::exchange(drawing, true)) parsed.strokes.emplace_back();
            if (draws) parsed.strokes.back().segments.emplace_back(Line{at, to});
            at = to;
        }
    }
    return parsed;
}

std::vector<Directive> settings_in_force(std::span<const Directive> directives) {
    std::vector<Directive> settings;
    std::set<std::string> kinds;
    for (auto directive = directives.rbegin(); directive != directives.rend(); ++directive) {
        if (!directive->is_label() && kinds.insert(directive->text.substr(0, 2)).second) {
            settings.push_back({0, directive->text});
        }
    }
    std::reverse(settings.begin(), settings.end());
    return settings;
}

}  // namespace plotline::machines::hpgl
