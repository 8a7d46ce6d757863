// MTEXT: paragraphs that are broken into lines and columns.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "host/import/dxf/entities.hpp"
#include "host/import/dxf/text.hpp"
#include "host/import/dxf/text_codes.hpp"

namespace plotline::dxf {
namespace {

/// From one baseline to the next, in heights.
constexpr double line_pitch = 5.0 / 3;

void add_moved(SetRun run, Point by, std::vector<Contour>& contours) {
    for (Contour& contour : run.contours) {
        transform(contour.path, Affine::translation(by));
        contours.push_back(std::move(contour));
    }
}

/// A fraction or a pair of tolerances. Its halves are as large as the text's codes have made them.
SetRun set_stack(const Piece& piece, Letters& letters) {
    const double height = piece.lettering.height;
    SetRun upper = letters.set(piece.text, piece.lettering);
    SetRun lower = letters.set(piece.lower, piece.lettering);
    SetRun stack{.advance = std::max(upper.advance, lower.advance)};
    Point upper_at{0, 0.9 * height}, lower_at{0, -0.5 * height};
    if (piece.divider == '/') {
        upper_at.x = (stack.advance - upper.advance) / 2;
        lower_at.x = (stack.advance - lower.advance) / 2;
        stack.contours.push_back({polyline({{0, 0.7 * height}, {stack.advance, 0.7 * height}})});
    } else if (piece.divider == '#') {
        upper_at.y = 0.6 * height;
        lower_at = {upper.advance + 0.4 * height, -0.2 * height};
        stack.advance = lower_at.x + lower.advance;
        stack.contours.push_back({polyline({{upper.advance - 0.3 * height, lower_at.y},
                                            {lower_at.x + 0.3 * height, 1.6 * height}})});
    }
    add_moved(std::move(upper), upper_at, stack.contours);
    add_moved(std::move(lower), lower_at, stack.contours);
    return stack;
}

struct TextLine {
    struct Part {
        SetRun run;
        double x = 0;
        Color color;
    };

    std::vector<Part> parts;
    double end = 0;      ///< Where the next part would start.
    double ink_end = 0;  ///< Where the last letter ends.
    double height = 0;
    const Paragraph* paragraph = nullptr;
    bool starts_column = false;
    Point origin = {};  ///< From the top left of the box.
};

class LineBreaker {
public:
    LineBreaker(const TextBox& box, Letters& letters) : box_(box), letters_(letters) {}

    void add(const Paragraph& paragraph) {
        const ParagraphFormat& format = paragraph.format;
        start_line(paragraph, format.left_indent + format.first_indent);
        lines.back().starts_column = paragraph.starts_column;
        const auto is_blank = [](const Piece& piece) {
            return piece.kind == Piece::Kind::space || piece.kind == Piece::Kind::tab;
        };
        for (auto piece = paragraph.pieces.begin(); piece != paragraph.pieces.end();) {
            const auto after = is_blank(*piece)
                                   ? piece + 1
                                   : std::find_if(piece, paragraph.pieces.end(), is_blank);
            is_blank(*piece) ? add_blank(*piece, format) : add_word({piece, after}, paragraph);
            piece = after;
        }
        if (lines.back().height == 0) lines.back().height = paragraph.height;
    }

    std::vector<TextLine> lines;

private:
    void start_line(const Paragraph& paragraph, double indent) {
        lines.push_back({.end = indent * box_.lettering.height, .paragraph = &paragraph});
    }

    void place(SetRun run, const Piece& piece) {
        TextLine& line = lines.back();
        if (line.parts.empty()) line.end -= run.left_bearing;
        const double x = std::exchange(line.end, line.end + run.advance);
        line.parts.push_back({std::move(run), x, piece.lettering.color});
    }

    void add_blank(const Piece& piece, const ParagraphFormat& format) {
        if (piece.kind == Piece::Kind::space) {
            return place(letters_.set(piece.text, piece.lettering), piece);
        }
        constexpr double usual_tab = 4;
        const double at = lines.back().end / box_.lettering.height + 1e-6;
        double stop = (std::floor(at / usual_tab) + 1) * usual_tab;
        const auto own = std::ranges::find_if(format.tab_stops, [&](double x) { return x > at; });
        if (own != format.tab_stops.end()) stop = *own;
        if (format.left_indent > at) stop = std::min(stop, format.left_indent);
        lines.back().end = stop * box_.lettering.height;
    }

    /// A word stays whole, even where its lettering changes.
    void add_word(std::span<const Piece> pieces, const Paragraph& paragraph) {
        std::vector<SetRun> runs;
        double width = 0;
        for (const Piece& piece : pieces) {
            runs.push_back(piece.kind == Piece::Kind::stack
                               ? set_stack(piece, letters_)
                               : letters_.set(piece.text, piece.lettering));
            width += runs.back().advance;
        }
        const double overhang = runs.back().right_bearing;
        // A box is often just as wide as its one line was in the file's own font.
        const double leeway = &pieces.back() == &paragraph.pieces.back() ? 1.15 : 1;
        const double room = box_.width - paragraph.format.right_indent * box_.lettering.height;
        if (box_.width > 0 && lines.back().height > 0 &&
            lines.back().end + width - overhang > room * leeway) {
            start_line(paragraph, paragraph.format.left_indent);
        }
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            place(std::move(runs[i]), pieces[i]);
            lines.back().height = std::max(lines.back().height, pieces[i].lettering.height);
        }
        lines.back().ink_end = lines.back().end - overhang;
    }

    const TextBox& box_;
    Letters& letters_;
};

/// Gives each line its origin, and returns the size of the whole.
Point arrange(std::vector<TextLine>& lines, const TextBox& box, double default_share) {
    double width = box.width;
    if (!(width > 0)) width = std::ranges::max_element(lines, {}, &TextLine::ink_end)->ink_end;
    std::size_t column = 0;
    double depth = 0, deepest = 0;
    const TextLine* above = nullptr;
    for (TextLine& line : lines) {
        if (above != nullptr) {
            const double pitch = box.exact_spacing ? line_pitch * box.lettering.height
                                                   : line.height + (line_pitch - 1) * above->height;
            depth += pitch * box.spacing;
        }
        const bool has_next = column + 1 < box.column_heights.size();
        if (above != nullptr && has_next &&
            (line.starts_column || depth > box.column_heights[column])) {
            ++column;
            above = nullptr;
        }
        if (above == nullptr) depth = line.height;
        const ParagraphFormat& format = line.paragraph->format;
        const std::size_t side = std::u32string_view(U"lcr").find(format.alignment);
        const double share = side <= 2 ? static_cast<double>(side) / 2 : default_share;
        const double spare = width - format.right_indent * box.lettering.height - line.ink_end;
        line.origin = {static_cast<double>(column) * (width + box.gutter) + share * spare, -depth};
        deepest = std::max(deepest, depth);
        above = &line;
    }
    const auto gutters =
        static_cast<double>(std::max<std::size_t>(box.column_heights.size(), 1) - 1);
    return {width + gutters * (width + box.gutter), deepest};
}

/// From 2018 on, an MTEXT holds the text of all its columns, and describes them at its end.
void read_columns(const Fields& columns, TextBox& box) {
    constexpr double most_columns = 100;
    if (columns.integer(71) == 0 || !(columns.number(44) > 0)) return;
    box.width = columns.number(44);
    box.gutter = columns.number(45);
    box.column_heights = columns.numbers(46);
    if (!box.column_heights.empty()) return;
    const double fitting = std::round((columns.number(42) + box.gutter) / (box.width + box.gutter));
    const double count = columns.integer(72) > 0 ? columns.integer(72) : fitting;
    if (count > 1 && count <= most_columns) {
        box.column_heights.assign(static_cast<std::size_t>(count), columns.number(41));
    }
}

}  // namespace

void draw_text_box(const Painter& painter, const TextBox& box, const Affine& place) {
    const std::vector<Paragraph> paragraphs =
        paragraphs_of(box.text, box.lettering, painter.colors);
    LineBreaker breaker(box, painter.scene.letters);
    for (const Paragraph& paragraph : paragraphs) breaker.add(paragraph);

    const int attachment = std::clamp(box.attachment, 1, 9) - 1;
    const int row = attachment / 3;
    const Point share{attachment % 3 / 2.0, row / 2.0};
    const Point size = arrange(breaker.lines, box, share.x);
    const Point corner{-size.x * share.x, size.y * share.y};
    std::map<Color, std::vector<Contour>> inks;
    for (TextLine& line : breaker.lines) {
        for (TextLine::Part& part : line.parts) {
            add_moved(std::move(part.run), corner + line.origin + Point{part.x, 0},
                      inks[part.color]);
        }
    }
    if (box.frame_gap) {
        const Box block{corner - Point{0, size.y}, corner + Point{size.x, 0}};
        inks[box.lettering.color].push_back({outline(block.grown(*box.frame_gap)), true});
    }
    Painter pen = painter;
    for (auto& [color, contours] : inks) {
        for (Contour& contour : contours) transform(contour.path, place);
        pen.context.color = color;
        pen.lines(std::move(contours));
    }
}

void draw_mtext(const Painter& painter) {
    // An attribute of several lines has an MTEXT embedded in it.
    const bool embedded = painter.fields.type() != "MTEXT";
    const Fields fields = embedded ? painter.fields.from(101) : painter.fields.before(101);
    std::string bytes;
    for (const Group& group : fields) {
        if (group.code() == 3) bytes += group.text();
    }
    bytes += fields.text(1);
    const Record* style =
        painter.scene.document.entry("STYLE", fields.has(7) ? fields.name(7) : "Standard");
    TextBox box{.text = text_of(painter, bytes),
                .lettering = lettering_of(painter, style, fields.number(40)),
                .attachment = fields.integer(71, 1),
                .width = fields.number(41),
                .spacing = fields.number(44) > 0 ? fields.number(44) : 1,
                .exact_spacing = fields.integer(73) == 2};
    if (!embedded) read_columns(painter.fields.from(101), box);
    // Before 2018, the frame is an entity of its own.
    constexpr int framed = 16;
    if (fields.flag(90, framed) && fields.from(1000, "ACAD_MTEXT_TEXT_BORDERS_BEGIN").size() == 0) {
        box.frame_gap = (fields.number(45, 1.5) - 1) * box.lettering.height;
    }

    const Vector3 normal = fields.point(210, z_axis);
    Affine place = text_plane(painter.world(), fields.point(10), fields.point(11), normal);
    if (!fields.has(11)) place = place * Affine::rotation(fields.number(50));
    draw_text_box(painter, box, place);
}

}  // namespace plotline::dxf
