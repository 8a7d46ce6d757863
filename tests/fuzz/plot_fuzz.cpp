// Any lines and curves, however degenerate, are routed, timed and written for every family.
#include <cstdlib>
#include <numbers>
#include <sstream>

#include "common/machine/profile.hpp"
#include "host/machines/families.hpp"
#include "host/machines/step/family.hpp"
#include "plotline/output.hpp"

namespace plotline::test {
namespace {

/// Coarse numbers, so that points often meet and lines often overlap.
class Sketcher {
public:
    explicit Sketcher(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

    unsigned take() {
        if (bytes_.empty()) return 0;
        const unsigned byte = bytes_.front();
        bytes_ = bytes_.subspan(1);
        return byte;
    }

    std::vector<Path> strokes() {
        constexpr std::size_t most_segments = 24;
        unit_ = std::pow(2, -static_cast<int>(take() % 14));
        std::vector<Path> strokes;
        for (std::size_t count = 0; count == 0 || (count < most_segments && !bytes_.empty());
             ++count) {
            const unsigned kind = take();
            const bool goes_on = count > 0 && (kind & 8U) != 0;
            const Point from = goes_on ? finish(strokes.back()) : point();
            if (!goes_on) strokes.emplace_back();
            strokes.back().segments.push_back(segment(kind % 8, from));
        }
        return strokes;
    }

private:
    Point point() {
        const unsigned byte = take();
        return Point{static_cast<double>(byte % 16), std::floor(byte / 16.0)} * unit_;
    }

    Segment segment(unsigned kind, Point from) {
        if (kind == 0) return Quadratic{from, point(), point()};
        if (kind == 1) return Cubic{from, point(), point(), point()};
        if (kind > 3) return Line{from, point()};
        const Point centre = point();
        Arc arc = circular_arc(from, centre, (take() % 32 - 15.5) * std::numbers::pi / 7.75);
        if (kind == 3) {
            arc.quarter = point();
            arc.to = point_at(arc, 1 - 1e-15);
        }
        return arc;
    }

    std::span<const std::uint8_t> bytes_;
    double unit_ = 1;
};

void write_for(const Machine& machine, Format format, const Plot& plot) {
    if (!std::isfinite(machines::timeline(plot, machine).total)) std::abort();
    std::ostringstream out;
    write_output(out, {.job = {"fuzz", machine, plot}, .tolerance = 0.05}, format);
    if (out.str().find("nan") != std::string::npos && format != Format::steps) {
        std::abort();
    }
    // The reader refuses steps that leave the bed or are no whole plot.
    if (format == Format::steps) static_cast<void>(machines::step::read_steps(out.str(), "fuzz"));
}

}  // namespace
}  // namespace plotline::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    static const std::pair<Machine, Format> outputs[] = {
        {load_machine("grbl-z"), Format::gcode},
        {load_machine("hp7475a"), Format::hpgl},
        {load_machine("plotline-uno"), Format::steps},
        {load_machine("axidraw-v3"), Format::svg},
    };
    test::Sketcher sketcher({data, size});
    const unsigned choices = sketcher.take();
    const auto& [machine, format] = outputs[choices % 4];
    const route::Options options{
        .effort = (choices & 4U) != 0 ? route::Effort::off : route::Effort::fast,
        .keep_overlaps = (choices & 8U) != 0,
        .retrace = (choices & 16U) != 0 ? 3.0 : 0.0,
        .keep_direction = (choices & 32U) != 0,
        .scatter_seams = (choices & 64U) != 0};

    // In the corner of the bed, where any bulge would leave it.
    Plot plot{machine.travel.bed(), white, {{.strokes = sketcher.strokes()}}};
    const Affine into_corner = Affine::translation(-bounds(plot).min);
    for (Path& stroke : plot.passes[0].strokes) transform(stroke, into_corner);
    const Box given = bounds(plot);
    if (!machine.travel.bed().grown(1e-6).contains(given)) return 0;

    plot = route::optimize(std::move(plot), machine, options).plot;
    constexpr double rounding = 1e-4;
    if (!given.grown(rounding).contains(bounds(plot)) ||
        !bounds(plot).grown(0.06).contains(given)) {
        std::abort();
    }
    test::write_for(machine, format, plot);
    return 0;
}
