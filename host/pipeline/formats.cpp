#include "plotline/formats.hpp"

#include <array>

#include "common/base/encoding.hpp"
#include "common/base/files.hpp"
#include "common/base/text.hpp"

namespace plotline {
namespace {

/// Each format's own name comes before its other extensions.
constexpr std::array<std::pair<std::string_view, Format>, 14> format_names{{
    {"svg", Format::svg},
    {"png", Format::png},
    {"gcode", Format::gcode},
    {"nc", Format::gcode},
    {"ngc", Format::gcode},
    {"gc", Format::gcode},
    {"gco", Format::gcode},
    {"tap", Format::gcode},
    {"hpgl", Format::hpgl},
    {"plt", Format::hpgl},
    {"hpg", Format::hpgl},
    {"hgl", Format::hpgl},
    {"steps", Format::steps},
    {"calcomp", Format::calcomp},
}};

bool looks_like_hpgl(std::string_view text) {
    for (const std::string_view opening :
         {"\x1b", "in;", "in\n", "in ", "df;", "bp", "sp", "pu", "pa", "ps", "ip", ";in"}) {
        if (text.starts_with(opening) && text.find(';') != std::string_view::npos) return true;
    }
    return false;
}

bool looks_like_gcode(std::string_view text) {
    if (text.size() < 2 || text.starts_with("%pdf") || text.starts_with("%!")) return false;
    const bool word = std::string_view("gmnt").find(text[0]) != std::string_view::npos &&
                      text[1] >= '0' && text[1] <= '9';
    return word || text[0] == ';' || text[0] == '(' || text[0] == '%';
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
    for (const auto& [known, format] : format_names) {
        if (known == to_lower(name)) return format;
    }
    return std::nullopt;
}

std::string_view name_of(Format format) {
    for (const auto& [name, named] : format_names) {
        if (named == format) return name;
    }
    return {};
}

Format input_format(const std::string& name, std::string_view bytes) {
    if (bytes.starts_with("plotline steps")) return Format::steps;
    const std::string head = to_lower(trim(to_utf8(bytes.substr(0, 512))));
    for (const std::string_view foreign : {"<", "%pdf", "%!", "‰png"}) {
        if (head.starts_with(foreign)) return Format::svg;
    }
    if (const auto named = format_named(extension_of(name))) {
        return is_picture(*named) ? Format::svg : *named;
    }
    if (looks_like_hpgl(head)) return Format::hpgl;
    return looks_like_gcode(head) ? Format::gcode : Format::svg;
}

bool speaks(const Machine& machine, Format format) {
    switch (format) {
        case Format::gcode: return machine.speaks_gcode();
        case Format::hpgl: return machine.family == Family::hpgl;
        case Format::steps:
        case Format::calcomp: return machine.family == Family::step;
        default: return false;
    }
}

std::string usual_machine(Format format) {
    switch (format) {
        case Format::gcode: return "grbl-z";
        case Format::hpgl: return "hp7475a";
        case Format::calcomp: return "calcomp-565";
        default: return "plotline-uno";
    }
}

}  // namespace plotline
