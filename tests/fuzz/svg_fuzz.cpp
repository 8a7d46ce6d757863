// Any bytes either plot inside their page or are refused with an Error.
#include <cstdint>
#include <cstdlib>

#include "host/import/svg/svg.hpp"
#include "host/toolpath/ink/ink.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline;
    try {
        // The length chooses the options, so that every input is also a plain file.
        Drawing drawing = read::svg({reinterpret_cast<const char*>(data), size}, "fuzz.svg",
                                    {.text = read::SvgOptions::Text::stroke});
        const ink::Options options{.fill = static_cast<ink::Options::Fill>(size % 5),
                                   .wide_strokes = size % 2 == 0,
                                   .hide = size % 3 == 0,
                                   .pen_width = 1,
                                   .scale = 50 / (1 + norm(drawing.page))};
        Warnings warnings;
        const Plot plot = ink::trace(std::move(drawing), options, warnings);
        const Box page = plot.sheet.grown(0.1 / options.scale);
        if (!std::isfinite(draw_length(plot)) || !page.contains(bounds(plot))) std::abort();
    } catch (const Error&) {
    }
    return 0;
}
