#include "host/import/svg/values.hpp"

#include <array>
#include <numbers>
#include <span>

#include "common/base/text.hpp"
#include "host/import/svg/calc.hpp"

namespace plotline::svg {
namespace {

/// Where a percentage is a share of one.
constexpr LengthContext estimating{{1, 1}, {1, 1}};

bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

double tangent_of(double degrees) {
    return std::tan(degrees * std::numbers::pi / 180);
}

std::optional<Affine> transform_function(std::string_view name, std::span<const double> v) {
    const auto is = [&](std::string_view keyword, std::size_t count) {
        return v.size() == count && is_keyword(name, keyword);
    };
    if (is("matrix", 6)) return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
    if (is("translate", 2)) return Affine::translation({v[0], v[1]});
    if (is("translate", 1) || is("translatex", 1)) return Affine::translation({v[0], 0});
    if (is("translate3d", 3)) return Affine::translation({v[0], v[1]});
    if (is("translatey", 1)) return Affine::translation({0, v[0]});
    if (is("scale", 1) || is("scale", 2)) return Affine::scaling(v[0], v.back());
    if (is("scalex", 1)) return Affine::scaling(v[0], 1);
    if (is("scaley", 1)) return Affine::scaling(1, v[0]);
    if (is("rotate", 1) || is("rotatez", 1)) return Affine::rotation(v[0]);
    if (is("rotate", 3)) {
        const Point centre{v[1], v[2]};
        return Affine::translation(centre) * Affine::rotation(v[0]) * Affine::translation(-centre);
    }
    if (is("skewx", 1) || is("skew", 1)) return Affine{1, 0, tangent_of(v[0]), 1, 0, 0};
    if (is("skewy", 1)) return Affine{1, tangent_of(v[0]), 0, 1, 0, 0};
    if (is("skew", 2)) return Affine{1, tangent_of(v[1]), tangent_of(v[0]), 1, 0, 0};
    return std::nullopt;
}

/// A number, which in CSS has the unit of a length or of an angle.
std::optional<double> take_transform_argument(Scanner& scanner, const LengthContext& units,
                                              Axis axis) {
    std::string_view after = scanner.rest();
    if (take_number(after) && (after.empty() || (after[0] < 'A' && after[0] != '%'))) {
        return scanner.number();
    }
    const std::string_view word = scanner.term();
    if (const auto length = parse_length(word)) return units(*length, axis);
    return parse_angle(word);
}

}  // namespace

std::string_view Scanner::rest() {
    while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
    return rest_;
}

bool Scanner::take(char character) {
    if (!rest().starts_with(character)) return false;
    rest_.remove_prefix(1);
    return true;
}

std::optional<double> Scanner::number() {
    if (done()) return std::nullopt;
    const std::optional<double> value = take_number(rest_);
    if (value) take(',');
    return value;
}

std::optional<bool> Scanner::flag() {
    const bool set = take('1');
    if (!set && !take('0')) return std::nullopt;
    take(',');
    return set;
}

std::optional<Point> Scanner::point() {
    const std::optional<double> x = number();
    const std::optional<double> y = x ? number() : std::nullopt;
    if (!y) return std::nullopt;
    return Point{*x, *y};
}

std::string_view Scanner::word() {
    const std::string_view text = rest();
    const std::string_view found = text.substr(0, text.find_first_of(" \t\n\r,()"));
    rest_.remove_prefix(found.size());
    take(',');
    return found;
}

std::string_view Scanner::term() {
    const std::string_view text = rest();
    std::size_t size = 0;
    for (int depth = 0; size < text.size(); ++size) {
        const char c = text[size];
        if (depth == 0 && (is_blank(c) || c == ',' || c == ')')) break;
        if (c == '"' || c == '\'') size = std::min(text.find(c, size + 1), text.size() - 1);
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    rest_.remove_prefix(size);
    take(',');
    return text.substr(0, size);
}

std::vector<std::string_view> terms_of(std::string_view text) {
    std::vector<std::string_view> terms;
    for (Scanner scanner(text); !scanner.done() && !scanner.take(')');) {
        terms.push_back(scanner.term());
    }
    return terms;
}

double LengthContext::operator()(Length length, Axis axis) const {
    using Unit = Length::Unit;
    const double share = length.value / 100;
    switch (length.unit) {
        case Unit::user: return length.value;
        case Unit::inch: return length.value * dpi;
        case Unit::em: return length.value * font_size;
        case Unit::rem: return length.value * root_font_size;
        case Unit::vw: return share * root_viewport.x;
        case Unit::vh: return share * root_viewport.y;
        case Unit::vmin: return share * std::min(root_viewport.x, root_viewport.y);
        case Unit::vmax: return share * std::max(root_viewport.x, root_viewport.y);
        case Unit::calc: return calculate(length.formula, *this, axis).value_or(0);
        case Unit::percent: break;
    }
    if (axis == Axis::diagonal) return share * norm(viewport) / std::numbers::sqrt2;
    return share * (axis == Axis::x ? viewport.x : viewport.y);
}

std::optional<Length> parse_length(std::string_view text) {
    using enum Length::Unit;
    // clang-format off
    static constexpr std::pair<std::string_view, Length> units[] = {
        {"px", {1, user}}, {"%", {1, percent}}, {"in", {1, inch}}, {"mm", {1 / mm_per_inch, inch}},
        {"cm", {10 / mm_per_inch, inch}}, {"q", {0.25 / mm_per_inch, inch}},
        {"pt", {1.0 / 72, inch}}, {"pc", {1.0 / 6, inch}}, {"em", {1, em}}, {"ex", {0.5, em}},
        {"ch", {0.5, em}}, {"ic", {1, em}}, {"cap", {0.7, em}}, {"lh", {1.2, em}},
        {"rem", {1, rem}}, {"rlh", {1.2, rem}}, {"vw", {1, vw}}, {"vi", {1, vw}}, {"vh", {1, vh}},
        {"vb", {1, vh}}, {"vmin", {1, vmin}}, {"vmax", {1, vmax}}};
    // clang-format on
    text = trim(text);
    const std::optional<double> number = take_number(text);
    if (!number) {
        const std::optional<double> estimate = calculate(text, estimating, Axis::x);
        return estimate ? std::optional(Length{*estimate, calc, text}) : std::nullopt;
    }
    if (text.empty()) return Length{*number};
    for (const auto& [name, one] : units) {
        if (is_keyword(trim(text), name)) return Length{*number * one.value, one.unit};
    }
    return std::nullopt;
}

std::optional<std::vector<Length>> parse_lengths(std::string_view text) {
    std::vector<Length> lengths;
    for (Scanner scanner(text); !scanner.done();) {
        const std::optional<Length> length = parse_length(scanner.term());
        if (!length) return std::nullopt;
        lengths.push_back(*length);
    }
    return lengths;
}

std::optional<double> parse_fraction(std::string_view text) {
    text = trim(text);
    if (const auto result = calculate(text, estimating, Axis::x)) {
        return std::clamp(*result, 0.0, 1.0);
    }
    const std::optional<double> number = take_number(text);
    if (!number || (!text.empty() && text != "%")) return std::nullopt;
    return std::clamp(text.empty() ? *number : *number / 100, 0.0, 1.0);
}

std::optional<double> parse_angle(std::string_view text) {
    text = trim(text);
    const std::optional<double> number = take_number(text);
    if (!number || text.empty() || is_keyword(text, "deg")) return number;
    if (is_keyword(text, "grad")) return *number * 0.9;
    if (is_keyword(text, "rad")) return *number * 180 / std::numbers::pi;
    if (is_keyword(text, "turn")) return *number * 360;
    return std::nullopt;
}

std::optional<Affine> parse_transform(std::string_view text, const LengthContext& units) {
    Affine whole;
    if (is_keyword(trim(text), "none")) return whole;
    for (Scanner scanner(text); !scanner.done(); scanner.take(',')) {
        const std::string_view name = scanner.word();
        if (!scanner.take('(')) return std::nullopt;
        std::array<double, 6> arguments{};
        std::size_t count = 0;
        while (!scanner.take(')')) {
            const Axis axis = count == 1 || is_keyword(name, "translatey") ? Axis::y : Axis::x;
            const bool scales = is_keyword(name.substr(0, 5), "scale");
            const std::optional<double> argument =
                take_transform_argument(scanner, scales ? estimating : units, axis);
            if (!argument || count == arguments.size()) return std::nullopt;
            arguments[count++] = *argument;
        }
        const std::optional<Affine> step = transform_function(name, {arguments.data(), count});
        if (!step) return std::nullopt;
        whole = whole * *step;
    }
    return whole;
}

std::optional<std::string_view> take_url(std::string_view& text) {
    constexpr std::string_view opening = "url(";
    if (!is_keyword(text.substr(0, opening.size()), opening)) return std::nullopt;
    // CSS closes a bracket that is still open at the end.
    const std::size_t end = std::min(text.rfind(')', text.find('(', opening.size())), text.size());
    const std::string_view inside = text.substr(opening.size(), end - opening.size());
    text = trim(text.substr(std::min(end + 1, text.size())));
    return trim(unquoted(inside));
}

std::string_view unquoted(std::string_view text) {
    text = trim(text);
    const bool quoted =
        text.size() >= 2 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0];
    return quoted ? text.substr(1, text.size() - 2) : text;
}

bool is_keyword(std::string_view text, std::string_view keyword) {
    return std::equal(text.begin(), text.end(), keyword.begin(), keyword.end(), [](char a, char b) {
        return (a >= 'A' && a <= 'Z' ? a - 'A' + 'a' : a) == b;
    });
}

}  // namespace plotline::svg
