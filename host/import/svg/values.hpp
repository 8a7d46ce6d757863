// The small grammars of attribute values: numbers, lengths, angles, transforms and references.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "common/geometry/affine.hpp"

namespace plotline::svg {

inline constexpr double css_dpi = 96;

/// Takes items off the front of a text. Each step also takes the blanks before it.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    [[nodiscard]] bool done() { return rest().empty(); }
    [[nodiscard]] std::string_view rest();

    /// Takes `character` if it comes next.
    bool take(char character);

    /// These also take a comma that follows.
    [[nodiscard]] std::optional<double> number();
    [[nodiscard]] std::optional<bool> flag();
    [[nodiscard]] std::optional<Point> point();

    /// All up to a blank, a comma or a bracket, and a comma that follows.
    [[nodiscard]] std::string_view word();

    /// The same, but brackets and quotes that open in it are taken up to their end.
    [[nodiscard]] std::string_view term();

private:
    std::string_view rest_;
};

/// The parts of a value between its blanks and commas, with what is in brackets or quotes whole.
[[nodiscard]] std::vector<std::string_view> terms_of(std::string_view text);

struct Length {
    enum class Unit : std::uint8_t { user, inch, em, rem, percent, vw, vh, vmin, vmax, calc };

    double value = 0;
    Unit unit = Unit::user;
    std::string_view formula = {};  ///< Of Unit::calc, whose `value` is only an estimate.
};

/// What a percentage is of.
enum class Axis { x, y, diagonal };

/// Turns lengths into user units.
struct LengthContext {
    Point viewport;
    Point root_viewport;
    double font_size = 16;
    double root_font_size = 16;
    double dpi = css_dpi;

    [[nodiscard]] double operator()(Length length, Axis axis) const;
};

[[nodiscard]] std::optional<Length> parse_length(std::string_view text);
[[nodiscard]] std::optional<std::vector<Length>> parse_lengths(std::string_view text);

/// A number or a percentage, clamped to between 0 and 1.
[[nodiscard]] std::optional<double> parse_fraction(std::string_view text);

/// In degrees.
[[nodiscard]] std::optional<double> parse_angle(std::string_view text);

/// As SVG's attribute or as CSS writes it.
[[nodiscard]] std::optional<Affine> parse_transform(std::string_view text,
                                                    const LengthContext& units = {});

/// Takes url(...) off the front of `text`, and returns what is inside without quotes.
[[nodiscard]] std::optional<std::string_view> take_url(std::string_view& text);

[[nodiscard]] std::string_view unquoted(std::string_view text);

/// Compares as CSS does, whatever the case of `text`. `keyword` is in lower case.
[[nodiscard]] bool is_keyword(std::string_view text, std::string_view keyword);

}  // namespace plotline::svg
