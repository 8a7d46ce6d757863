#include "host/machines/hpgl/reader/lettering.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr char shift_out = 14;
constexpr char shift_in = 15;
constexpr double units_per_cm = 10 * hpgl_units_per_mm;

/// Says all that the letters need, and brings the pen back to a place that is known.
std::string label_line(std::string_view letters, Point at, const Affine& box) {
    const Point along = box.vector({1, 0});
    const double height = cross(unit(along), box.vector({0, 1}));
    const auto [x, y] = nearest_plotter_point(at);
    return fmt::format("PU{0},{1};SI{2},{3};DI{4},{5};LB{6}{7}PU{0},{1};", x, y,
                       decimal(norm(along) / units_per_cm, 4), decimal(height / units_per_cm, 4),
                       decimal(unit(along).x, 4), decimal(unit(along).y, 4), letters, end_of_text);
}

Affine placed_at(Point at, Affine box) {
    box.e = at.x;
    box.f = at.y;
    return box;
}

void draw_strokes(std::span<const lettering::Polyline> strokes, const Affine& box, Sheet& sheet) {
    for (const lettering::Polyline& stroke : strokes) {
        Path path = polyline(stroke);
        transform(path, box);
        sheet.spend(4);
        sheet.draw(path);
    }
}

/// UC gives steps on a grid of 4 by 8 to a letter. From 99 up lowers the pen, and -99 lifts it.
std::vector<lettering::Polyline> user_character(const std::vector<double>& numbers) {
    constexpr double pen_control = 99;
    std::vector<lettering::Polyline> strokes;
    Point at;
    bool pen_down = false;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (std::abs(numbers[i]) >= pen_control) {
            if (numbers[i] > 0 && !pen_down) strokes.push_back({at});
            pen_down = numbers[i] > 0;
        } else if (++i < numbers.size()) {
            at = at + Point{numbers[i - 1] / 4, numbers[i] / 8};
            if (pen_down) strokes.back().push_back(at);
        }
    }
    return strokes;
}

bool is_all_utf8(std::string_view text) {
    while (!text.empty()) {
        if (take_character(text) == not_utf8) return false;
    }
    return true;
}

}  // namespace

Point Lettering::obey(const Instruction& instruction, Point at, const Frame& frame, Sheet& sheet) {
    constexpr std::size_t longest_stored_label = 150;
    const std::string_view text = instruction.text;
    if (instruction.is("BL")) {
        stored_label_ = text.substr(0, longest_stored_label);
        return at;
    }
    if (instruction.is("SM")) {
        symbol_.reset();
        if (!text.empty()) symbol_ = lettering::plotter_letter(style.character_set(), text[0]);
        return at;
    }
    if (last_end_ != at) line_start_ = at;
    const Affine box = style.upright_box(frame);
    if (instruction.is("UC")) {
        draw_strokes(user_character(instruction.numbers), placed_at(at, style.slanted_box(frame)),
                     sheet);
        last_end_ = instruction.numbers.empty() ? line_start_ : at + box.vector(style.advance());
    } else if (instruction.is("CP") && instruction.numbers.size() >= 2) {
        const Point up = box.vector(style.line_feed() * -instruction.numbers[1]);
        line_start_ = line_start_ + up;
        last_end_ = at + up + box.vector(style.advance() * instruction.numbers[0]);
    } else if (instruction.is("CP")) {
        last_end_ = write("\r\n", at, frame, sheet);
    } else {
        last_end_ = write(instruction.is("PB") ? stored_label_ : text, at, frame, sheet);
    }
    return *last_end_;
}

void Lettering::mark(Point at, const Frame& frame, Sheet& sheet) const {
    if (!symbol_) return;
    Box ink;
    for (const lettering::Polyline& stroke : symbol_->strokes) ink.add(bounds(polyline(stroke)));
    draw_strokes(symbol_->strokes,
                 placed_at(at, style.slanted_box(frame)) * Affine::translation(-ink.centre()),
                 sheet);
}

Point Lettering::write(std::string_view text, Point at, const Frame& frame, Sheet& sheet) {
    constexpr std::string_view line_controls = "\r\n\v";
    const Point feed = style.upright_box(frame).vector(style.line_feed());
    for (;;) {
        cancellation_point();
        const std::size_t end = text.find_first_of(line_controls);
        at = write_line(text.substr(0, end), at, frame, sheet);
        if (end == std::string_view::npos) return at;
        if (text[end] == '\r') {
            at = line_start_;
        } else {
            const Point move = text[end] == '\n' ? feed : -feed;
            at = at + move;
            line_start_ = line_start_ + move;
        }
        text.remove_prefix(end + 1);
    }
}

Point Lettering::write_line(std::string_view text, Point at, const Frame& frame, Sheet& sheet) {
    const Affine box = style.upright_box(frame);
    const Point advance = box.vector(style.advance());
    const bool is_utf8 = is_all_utf8(text);
    sheet.spend(static_cast<double>(text.size()));
    std::vector<Placed> letters;
    std::ptrdiff_t cells = 0;
    while (!text.empty()) {
        const Point here = at + advance * static_cast<double>(cells);
        const char first = text.front();
        if (static_cast<unsigned char>(first) <= ' ' || first == 127) {
            text.remove_prefix(1);
            cells += first == ' ' ? 1 : first == '\b' ? -1 : 0;
            if (first != shift_out && first != shift_in) continue;
            letters.push_back({nullptr, here, first});
            (void)style.set({first == shift_in ? "SS" : "SA"});
            continue;
        }
        letters.push_back(take_letter(text, is_utf8, here));
        const Shape& shape = *letters.back().shape;
        if (!shape || !shape->is_accent) ++cells;
    }

    const Point offset = style.line_offset(std::max<std::ptrdiff_t>(cells, 1));
    for (Placed& letter : letters) letter.at = letter.at + box.vector(offset);
    draw_letters(letters, frame, sheet);
    // The next label goes on from here, and takes its own offset.
    const Point back{std::min(offset.x - style.line_offset(1).x, 0.0), 0};
    return at + advance * static_cast<double>(cells) + box.vector(back);
}

Lettering::Placed Lettering::take_letter(std::string_view& text, bool is_utf8, Point at) {
    constexpr int unicode = -1;
    const auto byte = static_cast<unsigned char>(text.front());
    const bool is_wide = is_utf8 && byte >= 128;
    const char32_t code = is_wide ? take_character(text) : byte;
    if (!is_wide) text.remove_prefix(1);
    const int set = is_wide ? unicode : std::max(style.character_set(), 0);
    const auto [found, is_new] = shapes_.try_emplace({set, code});
    if (is_new) {
        found->second =
            is_wide ? lettering::plotter_letter(code) : lettering::plotter_letter(set, byte);
    }
    return {&found->second, at, byte < 128 ? static_cast<char>(byte) : '\0'};
}

void Lettering::draw_letters(std::span<const Placed> letters, const Frame& frame,
                             Sheet& sheet) const {
    constexpr std::size_t most_in_a_line = 3;  // A pause waits for two such lines.
    constexpr Box room_for_a_letter{{0, -0.4}, {1, 1.35}};
    const Affine upright = style.upright_box(frame);
    const Affine slanted = style.slanted_box(frame);
    const Point cell = upright.vector({lettering::plotter_cell.x, 0});
    const auto plotter_can_draw = [&](const Placed& letter) {
        return letter.shape != nullptr && letter.code != 0 && cell != Point{} &&
               !(*letter.shape && (*letter.shape)->is_accent) &&
               sheet.leaves_to_plotter(placed_at(letter.at, slanted)(room_for_a_letter));
    };
    while (!letters.empty()) {
        cancellation_point();
        const Placed& first = letters.front();
        if (first.shape == nullptr) {
            sheet.pass_through(first.code == shift_in ? "SS;" : "SA;");
            letters = letters.subspan(1);
            continue;
        }
        std::string codes;
        for (const Placed& letter : letters.first(std::min(letters.size(), most_in_a_line))) {
            const Point expected = first.at + cell * static_cast<double>(codes.size());
            if (!plotter_can_draw(letter) || distance(letter.at, expected) > half_a_unit) break;
            codes += letter.code;
        }
        const std::size_t count = std::max<std::size_t>(codes.size(), 1);
        const std::size_t first_stroke = sheet.strokes.size();
        for (const Placed& letter : letters.first(count)) {
            if (*letter.shape) {
                draw_strokes((*letter.shape)->strokes, placed_at(letter.at, slanted), sheet);
            } else if (codes.empty() && sheet.is_on_wanted_page()) {
                ++sheet.lacking_letters;
            }
        }
        if (!codes.empty()) sheet.pass_label(label_line(codes, first.at, upright), first_stroke);
        letters = letters.subspan(count);
    }
}

}  // namespace plotline::machines::hpgl
