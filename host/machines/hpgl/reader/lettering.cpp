#include "host/machines/hpgl/reader/lettering.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr Point letter_cell{1.5, 2};  // In letter boxes.
constexpr double units_per_cm = 400;

/// Says all that the letters need, and brings the pen back to a place that is known.
std::string label_line(std::string_view letters, Point at, const Affine& box) {
    const Point along = box.vector({1, 0});
    const double height = cross(unit(along), box.vector({0, 1}));
    const auto [x, y] = nearest_plotter_point(at);
    return fmt::format("PU{0},{1};SI{2},{3};DI{4},{5};LB{6}{7}PU{0},{1};", x, y,
                       decimal(norm(along) / units_per_cm, 4), decimal(height / units_per_cm, 4),
                       decimal(unit(along).x, 4), decimal(unit(along).y, 4), letters, end_of_text);
}

}  // namespace

Point Lettering::obey(const Instruction& instruction, Point at, const Frame& frame, Sheet& sheet) {
    const bool given = instruction.numbers.size() >= 2;
    const Point pair{instruction.number(0, 0), instruction.number(1, 0)};
    if (instruction.is("SI SR")) {
        size_is_relative_ = instruction.is("SR");
        size_ = given ? pair : size_is_relative_ ? Point{0.75, 1.5} : Point{0.19, 0.27};
        return at;
    }
    if (instruction.is("DI DR")) {
        direction_is_relative_ = instruction.is("DR");
        direction_ = given && pair != Point{} ? pair : Point{1, 0};
        return at;
    }
    if (last_end_ != at) line_start_ = at;
    const Affine box = letter_box(frame);
    if (instruction.is("CP") && given) {
        line_start_ = line_start_ + box.vector({0, pair.y * letter_cell.y});
        last_end_ = at + box.vector({pair.x * letter_cell.x, pair.y * letter_cell.y});
    } else {
        last_end_ = write(instruction.is("CP") ? "\r\n" : instruction.text, at, box, sheet);
    }
    return *last_end_;
}

Affine Lettering::letter_box(const Frame& frame) const {
    const auto share_of_diagonal = [&](Point percent) {
        return Point{percent.x * frame.diagonal().x, percent.y * frame.diagonal().y} / 100;
    };
    const Point size = size_is_relative_ ? share_of_diagonal(size_) : size_ * units_per_cm;
    const Point along = unit(direction_is_relative_ ? share_of_diagonal(direction_) : direction_);
    return frame.turn() * Affine{along.x, along.y, -along.y, along.x} *
           Affine::scaling(size.x, size.y);
}

Point Lettering::write(std::string_view text, Point at, const Affine& box, Sheet& sheet) {
    constexpr std::size_t letters_in_a_line = 3;  // A pause waits for two such lines.
    constexpr char shift_out = 14;
    constexpr char shift_in = 15;
    const Point advance = box.vector({letter_cell.x, 0});
    const Point feed = box.vector({0, -letter_cell.y});
    while (!text.empty()) {
        std::size_t count = 0;
        while (count < std::min(text.size(), letters_in_a_line) && text[count] > ' ' &&
               text[count] < 127) {
            ++count;
        }
        if (count > 0) {
            const double width = letter_cell.x * static_cast<double>(count - 1) + 1;
            const Box ink = Affine{box.a, box.b, box.c, box.d, at.x, at.y}(Box{{0, 0}, {width, 1}});
            if (sheet.pen != 0 && advance != Point{} &&
                (!sheet.window || sheet.window->touches(ink))) {
                sheet.pass_through(label_line(text.substr(0, count), at, box), ink);
            }
            at = at + advance * static_cast<double>(count);
            text.remove_prefix(count);
            continue;
        }
        const char control = text.front();
        text.remove_prefix(1);
        if (control == ' ' || (control & 0x80) != 0) at = at + advance;
        if (control == '\b') at = at - advance;
        if (control == '\r') at = line_start_;
        if (control == shift_out || control == shift_in) {
            sheet.pass_through(control == shift_in ? "SS;" : "SA;");
        }
        if (control == '\n') {
            at = at + feed;
            line_start_ = line_start_ + feed;
        }
    }
    return at;
}

}  // namespace plotline::machines::hpgl
