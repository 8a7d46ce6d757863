#include <map>

#include "plotline/options.hpp"
#include "tests/support/errors.hpp"

using namespace plotline;

TEST_CASE("every switch is turned off by a false value, and refuses nonsense") {
    Options options;
    const std::map<std::string_view, const bool*> fields{
        {"landscape", &options.place.landscape},
        {"fit", &options.place.fit},
        {"center", &options.place.center},
        {"mirror", &options.place.mirror},
        {"no-auto-rotate", &options.place.auto_rotate},
        {"no-crop", &options.ink.crop},
        {"place-alone", &options.place.alone},
        {"no-pen-set", &options.use_pen_set},
        {"feed", &options.sheets.feed},
        {"tile", &options.place.tile},
        {"marks", &options.place.marks},
        {"wide-strokes", &options.ink.wide_strokes},
        {"hide", &options.ink.hide},
        {"strict", &options.strict},
        {"keep-overlaps", &options.route.keep_overlaps},
        {"keep-direction", &options.route.keep_direction},
        {"scatter-seams", &options.route.scatter_seams}};
    for (const OptionSpec& spec : option_specs()) {
        if (!spec.value.empty()) continue;
        CAPTURE(std::string(spec.name));
        const bool& field = *fields.at(spec.name);
        const bool usual = field;
        for (const char* on : {"", "true", "Yes", "on", "1"}) {
            for (const char* off : {"false", "False", " FALSE ", "no", "off", "0"}) {
                set_option(options, spec.name, on);
                CHECK(field != usual);
                set_option(options, spec.name, off);
                CHECK(field == usual);
            }
        }
        CHECK_THROWS_AS(set_option(options, spec.name, "perhaps"), UsageError);
    }
}
