#include <png.h>

#include <ostream>
#include <stdexcept>
#include <utility>

#include "common/base/parallel.hpp"
#include "common/base/progress.hpp"
#include "common/picture/picture.hpp"

namespace plotline {
namespace {

constexpr int tile_side = 16;
constexpr int band_rows = 8 * tile_side;

/// Paints lines with round ends into some rows of a picture. A pixel is covered by how far the
/// line reaches into it, which is Wu's rule carried over to lines of any width. Whole numbers are
/// the centres of pixels.
class Band {
public:
    Band(std::span<Color> pixels, int width, int top)
        : pixels_(pixels),
          width_(width),
          top_(top),
          rows_(static_cast<int>(pixels.size()) / width),
          coverage_(pixels.size()),
          full_pixels_(tile_at(width - 1, rows_ - 1) + 1) {}

    [[nodiscard]] bool is_reached_by(const Box& box) const {
        return box.max.y >= top_ && box.min.y <= top_ + rows_ - 1;
    }

    void cover(Line line, double line_width) {
        const double reach = line_width / 2 + 0.5;
        if (!is_reached_by(bounds(line).grown(reach))) return;
        line.from.y -= top_;
        line.to.y -= top_;
        const auto [upper, lower] = std::minmax(line.from.y, line.to.y);
        const int last = clamped(lower + reach, rows_);
        for (int row = clamped(upper - reach, rows_); row <= last;) {
            const int end = std::min(row - row % tile_side + tile_side, last + 1);
            // A dense drawing goes over the same paper many times.
            if (!is_full(columns(line, row - reach, end - 1 + reach, reach), row)) {
                for (int y = row; y < end; ++y) cover_row(line, line_width, y);
            }
            row = end;
        }
    }

    /// Inks what has been covered, once, so that joins are no darker than the lines.
    void ink(Color color) {
        for (const std::size_t index : covered_) {
            const double share = std::exchange(coverage_[index], 0) / 255.0;
            for (const auto channel : {&Color::red, &Color::green, &Color::blue}) {
                std::uint8_t& value = pixels_[index].*channel;
                value = static_cast<std::uint8_t>(
                    std::lround(value + (color.*channel - value) * share));
            }
        }
        covered_.clear();
        std::ranges::fill(full_pixels_, 0);
    }

private:
    using Columns = std::pair<int, int>;

    static int clamped(double position, int size) {
        return static_cast<int>(std::clamp(position, 0.0, size - 1.0));
    }

    [[nodiscard]] std::size_t tile_at(int x, int y) const {
        return y / tile_side * (width_ / tile_side + 1) + x / tile_side;
    }

    /// Those within `reach` of the part of the line that lies between two heights.
    [[nodiscard]] Columns columns(const Line& line, double upper, double lower,
                                  double reach) const {
        const Point along = line.to - line.from;
        const auto x_at = [&](double y, double if_level) {
            const double t = along.y == 0 ? if_level : (y - line.from.y) / along.y;
            return line.from.x + along.x * std::clamp(t, 0.0, 1.0);
        };
        const auto [left, right] = std::minmax({x_at(upper, 0), x_at(lower, 1)});
        return {clamped(left - reach, width_), clamped(right + reach, width_)};
    }

    [[nodiscard]] bool is_full(Columns span, int y) const {
        return std::all_of(full_pixels_.begin() + tile_at(span.first, y),
                           full_pixels_.begin() + tile_at(span.second, y) + 1,
                           [](int count) { return count == tile_side * tile_side; });
    }

    void cover_row(const Line& line, double line_width, int y) {
        const double reach = line_width / 2 + 0.5;
        const auto level = [&](double depth) {
            return static_cast<std::uint8_t>(std::clamp(depth, 0.0, 1.0) * 255);
        };
        const std::uint8_t full = level(line_width);
        const auto [left, right] = columns(line, y - reach, y + reach, reach);
        for (int x = left; x <= right; ++x) {
            const std::size_t index = std::size_t{1} * y * width_ + x;
            if (coverage_[index] == full) continue;
            const std::uint8_t covered =
                std::min(level(reach - distance(Point{1.0 * x, 1.0 * y}, line)), full);
            if (covered <= coverage_[index]) continue;
            if (std::exchange(coverage_[index], covered) == 0) covered_.push_back(index);
            if (covered == full) ++full_pixels_[tile_at(x, y)];
        }
    }

    std::span<Color> pixels_;
    int width_, top_, rows_;
    std::vector<std::uint8_t> coverage_;
    std::vector<std::size_t> covered_;
    std::vector<int> full_pixels_;  ///< For each tile.
};

/// `to_pixels` enlarges by `scale`.
void paint(Band& band, const PictureLayer& layer, const Affine& to_pixels, double scale) {
    constexpr double flatness_in_pixels = 0.1;
    const double width = layer.width * scale;
    std::vector<Point> points;
    for (const Path& stroke : layer.strokes) {
        for (const Segment& segment : stroke.segments) {
            const Box box = loose_bounds(segment);
            const Line diagonal{to_pixels(box.min), to_pixels(box.max)};
            if (!band.is_reached_by(bounds(diagonal).grown(width / 2 + 1))) continue;
            cancellation_point();
            points.assign(1, start(segment));
            flatten(segment, flatness_in_pixels / scale, points);
            for (std::size_t i = 1; i < points.size(); ++i) {
                band.cover({to_pixels(points[i - 1]), to_pixels(points[i])}, width);
            }
        }
    }
    band.ink(layer.color);
}

std::string encoded(std::span<const Color> pixels, int width, int height) {
    static_assert(sizeof(Color) == 3);
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = width;
    image.height = height;
    image.format = PNG_FORMAT_RGB;
    image.flags = PNG_IMAGE_FLAG_FAST;
    std::string bytes(PNG_IMAGE_PNG_SIZE_MAX(image), '\0');
    png_alloc_size_t size = bytes.size();
    if (!png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr)) {
        throw std::runtime_error(image.message);
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace

void write_png(std::ostream& out, const Picture& picture, int longer_side) {
    const Box& view = picture.view;
    const double scale = longer_side / std::max({view.width(), view.height(), 1e-3});
    const auto count = [&](double mm) {
        return std::max(1, static_cast<int>(std::lround(mm * scale)));
    };
    const int width = count(view.width());
    const int height = count(view.height());
    const Affine to_pixels{
        scale, 0, 0, -scale, -view.min.x * scale - 0.5, view.max.y * scale - 0.5};

    std::vector<Color> pixels(std::size_t{1} * width * height, picture.paper);
    in_parallel(height, band_rows, [&](std::size_t top, std::size_t bottom) {
        ProgressStage::reach(top, height);
        const auto rows = std::span(pixels).subspan(top * width, (bottom - top) * width);
        Band band(rows, width, static_cast<int>(top));
        for (const PictureLayer& layer : picture.layers) paint(band, layer, to_pixels, scale);
    });
    out << encoded(pixels, width, height);
}

}  // namespace plotline
