#include "host/machines/hpgl/writer/encoding.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <ostream>
#include <utility>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/itinerary.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr std::string_view instruction_end = ";\n";

void append_integer(std::string& text, int value) {
    std::array<char, 12> digits{};
    text.append(digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

}  // namespace

Affine to_plotter_units(const Machine& machine) {
    const Point units = machine.motors.steps_per_mm;
    return Affine::scaling(units.x, units.y) * machine.travel.to_device();
}

PlotterPoint nearest_plotter_point(Point in_plotter_units) {
    return {static_cast<int>(std::lround(in_plotter_units.x)),
            static_cast<int>(std::lround(in_plotter_units.y))};
}

void append_move(std::string& text, std::string_view mnemonic, PlotterPoint to) {
    text += mnemonic;
    append_integer(text, to.x);
    text += ',';
    append_integer(text, to.y);
    text += instruction_end;
}

void extend_move(std::string& text, PlotterPoint to) {
    text.resize(text.size() - instruction_end.size());
    append_move(text, ",", to);
}

void append_stroke(std::string& text, const Path& stroke, const Affine& to_units,
                   double tolerance) {
    PlotterPoint at = nearest_plotter_point(to_units(start(stroke)));
    append_move(text, "PU", at);
    int points = 0;
    for (const Point point : flatten(stroke, tolerance)) {
        const PlotterPoint next = nearest_plotter_point(to_units(point));
        if (next == at) continue;
        at = next;
        if (points++ % most_points_in_a_line == 0) {
            append_move(text, "PD", at);
        } else {
            extend_move(text, at);
        }
    }
    if (points == 0) text += "PD;\n";
}

std::optional<double> slowed_speed(const Machine& machine) {
    constexpr double slowest = 4;  // HP's plotters go no slower than 0.38 cm/s.
    const double speed = std::max(std::floor(machine.motion.draw.speed), slowest);
    if (speed >= machine.hpgl.top_speed) return std::nullopt;
    return speed;
}

std::string speed_instruction(const Machine& machine) {
    constexpr double mm_per_cm = 10;
    const std::optional<double> speed = slowed_speed(machine);
    return speed ? "VS" + decimal(*speed / mm_per_cm, 1) + ";\n" : "";
}

std::string sheet_instruction(const Machine& machine) {
    const std::optional<int> size = machine.hpgl.paper_size;
    return size ? "PS" + std::to_string(*size) + ";\n" : "";
}

namespace {

void write_sheet(std::ostream& out, const Plot& plot, const std::vector<Slot>& slots,
                 const Machine& machine, double tolerance) {
    constexpr double share_of_tolerance = 0.2;
    const Affine to_units = to_plotter_units(machine);
    const Itinerary itinerary(plot, machine);
    std::string speed = speed_instruction(machine);
    const auto set_speed = [&](const std::string& wanted) {
        if (std::exchange(speed, wanted) != wanted) out << (wanted.empty() ? "VS;\n" : wanted);
    };
    std::string text;
    for (std::size_t i = 0; i < slots.size(); ++i) {
        out << "SP" << std::to_string(slots[i].number) << ";\n";
        set_speed(speed_instruction(itinerary.drawing(i)));
        for (const Path& stroke : plot.passes[i].strokes) {
            ProgressStage::step();
            text.clear();
            append_stroke(text, stroke, to_units, tolerance * share_of_tolerance);
            out << text;
        }
        out << "PU;\n";
    }
    set_speed(speed_instruction(machine));
    if (const auto place = machine.park_at_end()) {
        const auto [x, y] = nearest_plotter_point(to_units(*place));
        out << "PU" << std::to_string(x) << ',' << std::to_string(y) << ";\n";
    }
}

}  // namespace

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance) {
    out << "IN;\n" << sheet_instruction(machine) << speed_instruction(machine);
    write_sheet(out, plot, slots_of(plot, machine.pen.slots), machine, tolerance);
    out << "SP0;\n";
}

void write_sheets(std::ostream& out, const Job& job, double tolerance) {
    const Machine& machine = job.machine;
    out << "IN;\n" << sheet_instruction(machine) << speed_instruction(machine);
    for (std::size_t sheet = 0; sheet < job.sheet_count(); ++sheet) {
        if (sheet > 0) out << join(machine.paper.feed, "\n") << '\n';
        write_sheet(out, job.plot_on(sheet), slots_on(job, sheet), machine, tolerance);
    }
    out << "SP0;\n";
}

}  // namespace plotline::machines::hpgl
