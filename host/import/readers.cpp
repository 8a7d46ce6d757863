#include "host/import/readers.hpp"

#include <algorithm>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/dxf/dxf.hpp"
#include "host/import/pdf/pdf.hpp"

namespace plotline::read {

std::span<const Reader> readers() {
    static const Reader table[] = {
        {{"svg", "svgz"}, {"<", "%!", "‰png"}, svg},
        {{"pdf", "ai"}, {"%pdf"}, pdf},
        // DWG, which starts with its version, is refused there.
        {{"dxf"},
         {"0\nsection", "0\r\nsection", "0\rsection", "999\n", "999\r", "autocad binary dxf",
          "ac10", "ac1.", "ac2."},
         dxf},
    };
    return table;
}

std::string head_of(std::string_view bytes) {
    return to_lower(trim(to_utf8(bytes.substr(0, 512))));
}

const Reader* reader_for(std::string_view extension, std::string_view bytes) {
    const auto opens = [head = head_of(bytes)](auto opening) { return head.starts_with(opening); };
    const Reader* named = nullptr;
    for (const Reader& reader : readers()) {
        if (std::ranges::any_of(reader.openings, opens)) return &reader;
        if (std::ranges::count(reader.extensions, to_lower(extension)) > 0) named = &reader;
    }
    return named;
}

}  // namespace plotline::read
