// Any style sheet gives whole selectors, and values that can be applied.
#include <cstdint>
#include <cstdlib>

#include "host/import/svg/css.hpp"
#include "host/import/svg/style.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plotline::svg;
    const std::string css = without_comments({reinterpret_cast<const char*>(data), size});
    Style style;
    for (const Rule& rule : parse_style_sheet(css).rules) {
        for (const Selector& selector : rule.selectors) {
            for (const CompoundSelector& compound : selector.compounds) {
                if (compound.tests.empty()) std::abort();
            }
        }
        for (const Declaration& declaration : rule.declarations) {
            const Property* property = property_named(declaration.name);
            if (property != nullptr) property->set(style, {}, declaration.value);
        }
    }
    if (!(style.opacity >= 0 && style.opacity <= 1 && style.miter_limit >= 1)) std::abort();
    return 0;
}
