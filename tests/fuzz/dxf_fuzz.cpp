// Any bytes either plot inside their page or are refused with an Error.
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "host/import/dxf/dxf.hpp"
#include "host/toolpath/ink/ink.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    // The model, and then the first layout.
    for (const std::size_t number : {1U, 2U}) {
        try {
            Drawing drawing = read::dxf({reinterpret_cast<const char*>(data), size}, "fuzz.dxf",
                                        {.page = number});
            const ink::Options options{.pen_width = 1, .scale = 50 / (1 + norm(drawing.page))};
            Warnings warnings;
            const Plot plot = ink::trace(std::move(drawing), options, warnings);
            const Box page = plot.sheet.grown(0.1 / options.scale);
            if (!std::isfinite(draw_length(plot)) || !page.contains(bounds(plot))) std::abort();
        } catch (const Error&) {
        }
    }
    return 0;
}
