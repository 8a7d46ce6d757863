#include "host/import/dxf/text_codes.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/dxf/strings.hpp"

namespace plotline::dxf {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
    const bool found = same_name(text.substr(0, prefix.size()), prefix);
    if (found) text.remove_prefix(prefix.size());
    return found;
}

/// Takes one character, which may be written with "%%" or "^".
char32_t take_letter(std::string_view& text) {
    constexpr std::pair<std::string_view, char32_t> codes[] = {
        {"%%d", U'°'}, {"%%p", U'±'}, {"%%c", U'Ø'}, {"%%%", '%'}, {"^ ", '^'}};
    if (text.front() == '%' || text.front() == '^') {
        for (const auto& [code, character] : codes) {
            if (take_prefix(text, code)) return character;
        }
    }
    if (text.starts_with("^I") || text.starts_with("^J") || text.starts_with("^M")) {
        const auto control = static_cast<char32_t>(text[1] - '@');
        text.remove_prefix(2);
        return control;
    }
    constexpr std::size_t numbered = 5;
    if (text.starts_with("%%") && text.size() >= numbered &&
        text.substr(2, 3).find_first_not_of("0123456789") == std::string_view::npos) {
        const auto code = static_cast<char32_t>(parse_number(text.substr(2, 3)).value_or(0));
        text.remove_prefix(numbered);
        // AutoCAD's own fonts have these three signs there.
        return code >= 127 && code <= 129 ? U"°±Ø"[code - 127] : code;
    }
    const char32_t character = take_character(text);
    return character == not_utf8 ? U'\ufffd' : character;
}

void add_letter(std::vector<Piece>& pieces, char32_t letter, Piece::Kind kind,
                const Lettering& lettering) {
    if (pieces.empty() || pieces.back().kind != kind || kind == Piece::Kind::tab ||
        pieces.back().lettering != lettering) {
        pieces.push_back({kind, lettering, {}});
    }
    pieces.back().text += letter;
}

/// As in "\pxi-3,l3,qc,t4,8;". A "*" restores what a letter sets.
void read_format(std::string_view codes, ParagraphFormat& format) {
    constexpr std::size_t most_tab_stops = 32;
    for (bool in_tabs = false; !codes.empty();) {
        if (const auto stop = in_tabs ? take_number(codes) : std::nullopt) {
            if (format.tab_stops.size() < most_tab_stops) format.tab_stops.push_back(*stop);
            continue;
        }
        const char32_t code = take_character(codes);
        if (in_tabs) continue;
        if (code == 'i') format.first_indent = take_number(codes).value_or(0);
        if (code == 'l') format.left_indent = take_number(codes).value_or(0);
        if (code == 'r') format.right_indent = take_number(codes).value_or(0);
        if (code == 'q' && !codes.empty()) format.alignment = take_character(codes);
        in_tabs = code == 't';
        if (in_tabs) format.tab_stops.clear();
    }
}

class MTextReader {
public:
    MTextReader(std::string_view text, const Lettering& lettering, const InheritedColors& colors)
        : rest_(text), colors_(colors), lettering_(lettering) {}

    std::vector<Paragraph> read() && {
        while (!rest_.empty()) {
            if (rest_.size() > 1 && take_prefix(rest_, "\\")) {
                read_code();
            } else if (take_prefix(rest_, "{")) {
                outer_.push_back(lettering_);
            } else if (take_prefix(rest_, "}")) {
                if (outer_.empty()) continue;
                lettering_ = outer_.back();
                outer_.pop_back();
            } else {
                add(take_letter(rest_));
            }
        }
        paragraphs_.back().height = lettering_.height;
        return std::move(paragraphs_);
    }

private:
    void add(char32_t letter) {
        if (letter == '\n') return end_paragraph(false);
        if (letter < ' ' && letter != '\t') return;
        using enum Piece::Kind;
        const Piece::Kind blank = letter == '\t' ? tab : space;
        add_letter(paragraphs_.back().pieces, letter, letter > ' ' ? word : blank, lettering_);
    }

    void end_paragraph(bool ends_column) {
        paragraphs_.back().height = lettering_.height;
        paragraphs_.push_back({{}, paragraphs_.back().format, 0, ends_column});
    }

    void read_code() {
        const char32_t code = take_character(rest_);
        switch (code) {
            case 'P':
            case 'X':
            case 'N': return end_paragraph(code == 'N');
            case '~': return add(U'\u00a0');
            case 'L':
            case 'l': lettering_.underline = code == 'L'; break;
            case 'O':
            case 'o': lettering_.overline = code == 'O'; break;
            case 'K':
            case 'k': lettering_.strike = code == 'K'; break;
            case 'H': return read_factor(lettering_.height);
            case 'W': return read_factor(lettering_.width);
            case 'T': return read_factor(lettering_.tracking);
            case 'Q': lettering_.oblique = take_value(); break;
            case 'A': take_value(); break;
            case 'C': lettering_.color = colors_.indexed(take_whole_value()); break;
            case 'c':
                lettering_.color = true_color(take_whole_value());
                std::swap(lettering_.color.red, lettering_.color.blue);
                break;
            case 'F':
            case 'f': return read_font(to_lower(take_argument()), code == 'f');
            case 'p': return read_format(take_argument(), paragraphs_.back().format);
            case 'S': return read_stack();
            default:
                if (code != '\\' && code != '{' && code != '}' && code != ';') add('\\');
                if (code != not_utf8) add(code);
        }
    }

    double take_value() {
        const double value = take_number(rest_).value_or(0);
        take_prefix(rest_, ";");
        return value;
    }

    int take_whole_value() { return static_cast<int>(std::fmod(take_value(), 1 << 24)); }

    std::string_view take_argument() {
        const std::string_view argument = rest_.substr(0, rest_.find(';'));
        rest_.remove_prefix(argument.size());
        take_prefix(rest_, ";");
        return argument;
    }

    /// A value, or a multiple of the present one if an "x" follows.
    void read_factor(double& value) {
        const double given = std::abs(take_number(rest_).value_or(0));
        const double times = take_prefix(rest_, "x") ? value : 1;
        take_prefix(rest_, ";");
        if (given > 0) value = given * times;
    }

    void read_font(const std::string& font, bool is_system_font) {
        lettering_.outline_font = is_system_font && font.find(".shx") == std::string::npos;
        lettering_.italic = font.find("|i1") != std::string::npos;
    }

    void read_stack() {
        Piece stack{Piece::Kind::stack, lettering_, {}};
        while (!rest_.empty() && !take_prefix(rest_, ";")) {
            const bool escaped = rest_.size() > 1 && take_prefix(rest_, "\\");
            const char32_t letter = take_letter(rest_);
            if (!escaped && stack.divider == 0 &&
                (letter == '/' || letter == '#' || letter == '^')) {
                stack.divider = letter;
            } else if (letter >= ' ') {
                (stack.divider == 0 ? stack.text : stack.lower) += letter;
            }
        }
        if (stack.divider == 0) stack.kind = Piece::Kind::word;
        paragraphs_.back().pieces.push_back(std::move(stack));
    }

    std::string_view rest_;
    const InheritedColors& colors_;
    Lettering lettering_;
    std::vector<Lettering> outer_;
    std::vector<Paragraph> paragraphs_{1};
};

}  // namespace

std::vector<Piece> pieces_of_text(std::string_view text, const Lettering& lettering) {
    std::vector<Piece> pieces;
    Lettering now = lettering;
    while (!text.empty()) {
        if (take_prefix(text, "%%u")) {
            now.underline = !now.underline;
        } else if (take_prefix(text, "%%o")) {
            now.overline = !now.overline;
        } else if (take_prefix(text, "%%k")) {
            now.strike = !now.strike;
        } else {
            add_letter(pieces, std::max(take_letter(text), U' '), Piece::Kind::word, now);
        }
    }
    return pieces;
}

std::vector<Paragraph> paragraphs_of(std::string_view text, const Lettering& lettering,
                                     const InheritedColors& colors) {
    return MTextReader(text, lettering, colors).read();
}

}  // namespace plotline::dxf
