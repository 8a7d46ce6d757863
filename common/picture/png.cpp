#include <png.h>

#include <ostream>
#include <stdexcept>

#include "common/picture/picture.hpp"

namespace plotline {
namespace {

/// Paints lines with round ends. A pixel is covered by how far the line reaches into it, which
/// is Wu's rule carried over to lines of any width.
class Canvas {
public:
    Canvas(int width, int height, Color paper)
        : width_(width),
          height_(height),
          pixels_(std::size_t{1} * width * height, paper),
          coverage_(pixels_.size()) {}

    void cover(const Line& line, double line_width) {
        const double reach = line_width / 2 + 0.5;
        const double strongest = std::min(1.0, line_width);
        const Point along = line.to - line.from;
        const auto [top, bottom] = std::minmax(line.from.y, line.to.y);
        for (int y = clamped(top - reach, height_); y <= clamped(bottom + reach, height_); ++y) {
            const auto x_at = [&](double row, double if_level) {
                const double t = along.y == 0 ? if_level : (row - line.from.y) / along.y;
                return line.from.x + along.x * std::clamp(t, 0.0, 1.0);
            };
            const auto [left, right] = std::minmax({x_at(y - reach, 0), x_at(y + reach, 1)});
            for (int x = clamped(left - reach, width_); x <= clamped(right + reach, width_); ++x) {
                const double depth = reach - distance(Point{1.0 * x, 1.0 * y}, line);
                if (depth <= 0) continue;
                const std::size_t index = std::size_t{1} * y * width_ + x;
                if (coverage_[index] == 0) covered_.push_back(index);
                coverage_[index] =
                    std::max(coverage_[index], static_cast<float>(std::min(depth, strongest)));
            }
        }
    }

    /// Inks what has been covered, once, so that joins are no darker than the lines.
    void ink(Color color) {
        for (const std::size_t index : covered_) {
            for (const auto channel : {&Color::red, &Color::green, &Color::blue}) {
                std::uint8_t& value = pixels_[index].*channel;
                const double mixed = value + (color.*channel - value) * double{coverage_[index]};
                value = static_cast<std::uint8_t>(std::lround(mixed));
            }
            coverage_[index] = 0;
        }
        covered_.clear();
    }

    [[nodiscard]] std::string encoded() const {
        static_assert(sizeof(Color) == 3);
        png_image image{};
        image.version = PNG_IMAGE_VERSION;
        image.width = width_;
        image.height = height_;
        image.format = PNG_FORMAT_RGB;
        std::string bytes(PNG_IMAGE_PNG_SIZE_MAX(image), '\0');
        png_alloc_size_t size = bytes.size();
        if (!png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels_.data(), 0,
                                       nullptr)) {
            throw std::runtime_error(image.message);
        }
        bytes.resize(size);
        return bytes;
    }

private:
    static int clamped(double position, int size) {
        return static_cast<int>(std::clamp(position, 0.0, size - 1.0));
    }

    int width_, height_;
    std::vector<Color> pixels_;
    std::vector<float> coverage_;
    std::vector<std::size_t> covered_;
};

}  // namespace

void write_png(std::ostream& out, const Picture& picture, int longer_side) {
    const Box& view = picture.view;
    const double scale = longer_side / std::max({view.width(), view.height(), 1e-3});
    const auto pixels = [&](double mm) {
        return std::max(1, static_cast<int>(std::lround(mm * scale)));
    };
    // Whole numbers are the centres of pixels.
    const Affine to_pixels{
        scale, 0, 0, -scale, -view.min.x * scale - 0.5, view.max.y * scale - 0.5};
    constexpr double flatness_in_pixels = 0.1;

    Canvas canvas(pixels(view.width()), pixels(view.height()), picture.paper);
    for (const PictureLayer& layer : picture.layers) {
        for (const Path& stroke : layer.strokes) {
            const std::vector<Point> points = flatten(stroke, flatness_in_pixels / scale);
            for (std::size_t i = 1; i < points.size(); ++i) {
                canvas.cover({to_pixels(points[i - 1]), to_pixels(points[i])}, layer.width * scale);
            }
        }
        canvas.ink(layer.color);
    }
    out << canvas.encoded();
}

}  // namespace plotline
