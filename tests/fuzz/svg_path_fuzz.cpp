// Any path data gives contours whose segments join up.
#include <cstdint>
#include <cstdlib>

#include "host/import/svg/path_data.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    // Sums can overflow here; the reader refuses such coordinates when it places them.
    const auto apart = [](Point a, Point b) { return distance(a, b) > 0; };
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    for (const Contour& contour : svg::parse_path_data(text, size).contours) {
        if (contour.path.segments.empty()) std::abort();
        Point here = start(contour.path);
        for (const Segment& segment : contour.path.segments) {
            if (apart(start(segment), here)) std::abort();
            here = finish(segment);
        }
        if (contour.closed && apart(here, start(contour.path))) std::abort();
    }
    return 0;
}
