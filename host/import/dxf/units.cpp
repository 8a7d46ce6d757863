#include "host/import/dxf/units.hpp"

#include <fmt/core.h>

#include <array>

namespace plotline::dxf {
namespace {

constexpr double survey_foot = 1200e3 / 3937;

/// In millimetres, in the order of $INSUNITS.
// clang-format off
constexpr std::array<double, 25> unit_sizes{
    0, 25.4, 304.8, 1609344, 1, 10, 1e3, 1e6,   // None, inch, foot, mile, mm, cm, m, km.
    25.4e-6, 25.4e-3, 914.4, 1e-7, 1e-6, 1e-3,  // Microinch, mil, yard, ångström, nm, µm.
    1e2, 1e4, 1e5, 1e12,                        // dm, dam, hm, Gm.
    1.495978707e14, 9.4607e18, 3.0857e19,       // Astronomical unit, light year, parsec.
    survey_foot, survey_foot / 12, survey_foot * 3, survey_foot * 5280};
// clang-format on

}  // namespace

bool seems_imperial(const Document& document) {
    enum { engineering = 3, architectural = 4 };
    const int notation = document.variable("$LUNITS").integer(70);
    return notation == engineering || notation == architectural ||
           document.variable("$MEASUREMENT").integer(70, 1) == 0;
}

double model_unit(const Document& document, const read::SvgOptions& options, Report& report) {
    if (options.units) return *options.units;
    const int stated = document.variable("$INSUNITS").integer(70);
    if (stated > 0 && stated < std::ssize(unit_sizes)) {
        return unit_sizes[static_cast<std::size_t>(stated)];
    }
    const bool inches = seems_imperial(document);
    if (options.size_matters) {
        report.note(fmt::format("the file does not state its units, so they are taken to be {}",
                                inches ? "inches, like its other settings" : "millimetres"),
                    {inches ? Suggestion{"read them as millimetres", {{"units", "mm"}}}
                            : Suggestion{"read them as inches", {{"units", "in"}}}});
    }
    return inches ? mm_per_inch : 1;
}

}  // namespace plotline::dxf
