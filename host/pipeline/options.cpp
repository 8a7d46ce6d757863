#include "plotline/options.hpp"

#include <fmt/core.h>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/model/job.hpp"
#include "host/model/paint.hpp"
#include "host/pipeline/sheet_options.hpp"
#include "host/toolpath/place/paper.hpp"
#include "host/toolpath/place/scale.hpp"

namespace plotline {
namespace {

using Text = std::string_view;
using Fill = ink::Options::Fill;
using Pens = ink::Options::Pens;
using Style = read::SvgOptions::Text;
using route::Effort;

double within(double value, double lowest, double highest, Text typed, Text unit) {
    if (value >= lowest && value <= highest) return value;
    throw UsageError(
        fmt::format("\"{}\" is out of range", printable(typed)),
        fmt::format("give from {}{} to {}{}", decimal(lowest, 6), unit, decimal(highest, 6), unit));
}

double length_in(Text typed, double lowest, double highest) {
    return within(parse_length(typed), lowest, highest, typed, " mm");
}

double number_in(Text typed, double lowest, double highest) {
    return within(parse_typed_number(typed), lowest, highest, typed, "");
}

/// In mm/s.
double speed_in(Text typed) {
    const std::string text = to_lower(trim(typed));
    const std::size_t slash = std::min(text.find('/'), text.size());
    const Text per = trim(Text(text).substr(slash));
    if (text.ends_with('%') || (!per.empty() && per != "/s" && per != "/min")) {
        throw UsageError(fmt::format("\"{}\" is not a speed", printable(typed)),
                         "write millimetres a second, as in 30, or such as 1800mm/min or 2in/s");
    }
    return within(parse_length(text.substr(0, slash)) / (per == "/min" ? 60 : 1), 0.1, 5000, typed,
                  " mm/s");
}

Color color_of(Text typed) {
    const std::optional<Paint> paint = parse_color(trim(typed));
    if (paint && paint->alpha == Paint::opaque) return paint->color;
    throw UsageError(fmt::format("\"{}\" is not an opaque colour", printable(typed)),
                     "write such as black, ivory or \"#1a2b4c\"");
}

/// A layer's name is likelier to hold a "=" than a pen's.
ink::Options::GivenPen given_pen(Text typed) {
    const std::size_t equals = typed.rfind('=');
    if (equals == Text::npos || equals == 0 || equals + 1 == typed.size()) {
        throw UsageError(fmt::format("\"{}\" does not give a pen", printable(typed)),
                         "write a layer or a pen, and then its pen, as in Sky=blue");
    }
    return {std::string(typed.substr(0, equals)), std::string(typed.substr(equals + 1))};
}

void change_key(Options& options, Text key, double value) {
    options.machine_changes.push_back(fmt::format("{}={}", key, decimal(value, 6)));
}

template <typename Value>
struct Named {
    Text name;
    Value value;
    Text label = {};
};

template <typename Value, std::size_t Count>
Value one_of(Text typed, const Named<Value> (&choices)[Count]) {
    std::vector<std::string> names;
    for (const auto& choice : choices) {
        if (to_lower(trim(typed)) == choice.name) return choice.value;
        names.emplace_back(choice.name);
    }
    throw UsageError(fmt::format("\"{}\" is not a choice", printable(typed)),
                     "choose one of: " + join(names, ", "));
}

/// A second spelling, which follows the first, is taken but not offered.
template <const auto& Choices>
std::vector<OptionChoice> offer() {
    std::vector<OptionChoice> offered;
    for (const auto& choice : Choices) {
        if (&choice != Choices && choice.value == (&choice - 1)->value) continue;
        offered.push_back({std::string(choice.name), std::string(choice.label)});
    }
    return offered;
}

template <auto ListNames>
std::vector<OptionChoice> suggest() {
    std::vector<OptionChoice> offered;
    for (const std::string& name : ListNames()) offered.push_back({name});
    return offered;
}

constexpr Named<Pens> pen_choices[] = {{"alike", Pens::alike, "by colour"},
                                       {"color", Pens::color, "by exact colour"},
                                       {"colour", Pens::color},
                                       {"layer", Pens::layer, "by layer"},
                                       {"one", Pens::one}};
constexpr Named<Fill> fills[] = {{"outline", Fill::outline},
                                 {"none", Fill::none},
                                 {"hatch", Fill::hatch},
                                 {"cross", Fill::cross},
                                 {"solid", Fill::solid}};
constexpr Named<Style> text_styles[] = {{"outline", Style::outline},
                                        {"stroke", Style::stroke, "single line"}};
constexpr Named<std::optional<double>> drawing_units[] = {{"auto", std::nullopt, "the file's"},
                                                          {"mm", 1.0},
                                                          {"cm", 10.0},
                                                          {"m", 1000.0},
                                                          {"in", 25.4},
                                                          {"inch", 25.4},
                                                          {"ft", 304.8}};
constexpr Named<Effort> efforts[] = {
    {"fast", Effort::fast}, {"best", Effort::best}, {"off", Effort::off}};

std::vector<std::string> pen_orders() {
    return {"drawing", "set", "light-to-dark", "dark-to-light"};
}

std::vector<std::string> lift_names() {
    return {"auto", "z", "spindle", "servo", "laser", "coolant", "fan", "pin", "extruder", "g0"};
}

constexpr OptionField not_on_page{"none"};
constexpr OptionField own_control{"own"};

// Each row is its help, then what it does, then how it is offered.
// clang-format off
constexpr OptionSpec specs[] = {
    {"Machine", "machine", "NAME|FILE", "A profile; `plotline machines` lists them",
     [](Options& o, Text v) { o.machine = v; }, own_control, suggest<machine_names>},
    {"Machine", "set", "KEY=VALUE", "Change a key of the profile, as in motion.draw_speed=30",
     [](Options& o, Text v) { o.machine_changes.emplace_back(v); }, not_on_page},
    {"Machine", "speed", "SPEED", "The drawing speed in mm/s, or such as 1800mm/min",
     [](Options& o, Text v) { change_key(o, "motion.draw_speed", speed_in(v)); },
     {"own", "Speed"}},
    {"Machine", "pen-up", "HEIGHT", "The lifted pen's height, in the profile's unit",
     [](Options& o, Text v) { change_key(o, "pen.up", parse_typed_number(v)); },
     {"own", "Pen up"}},
    {"Machine", "pen-down", "HEIGHT", "The drawing pen's height",
     [](Options& o, Text v) { change_key(o, "pen.down", parse_typed_number(v)); },
     {"own", "Pen down"}},

    {"Placement", "paper", "SIZE", "The sheet: a4, letter, 100x80mm (default: the page)",
     [](Options& o, Text v) { o.place.paper = place::parse_paper(v); },
     {"own", "Paper"}, suggest<paper_names>},
    {"Placement", "landscape", "", "Lay the sheet on its long side",
     [](Options& o, Text v) { o.place.landscape = parse_switch(v); }, {"own", "Landscape"}},
    {"Placement", "fit", "", "Scale the lines to fill the sheet, centred",
     [](Options& o, Text v) { o.place.fit = parse_switch(v); }, {"own", "Fill the sheet"}},
    {"Placement", "margin", "LEN", "What --fit or --tile leaves free at each edge (default 0)",
     [](Options& o, Text v) { o.place.margin = length_in(v, 0, 1e4); },
     {"own", "Margin"}},
    {"Placement", "scale", "N", "Scale the drawing and its page: 0.5, 50% or 1:2",
     [](Options& o, Text v) { o.place.scale = within(place::parse_scale(v), 1e-6, 1e4, v, ""); },
     {"own", "Scale"}},
    {"Placement", "center", "", "Centre the lines on the sheet",
     [](Options& o, Text v) { o.place.center = parse_switch(v); }, {"own", "Centre"}},
    {"Placement", "rotate", "DEG", "Turn the drawing clockwise",
     [](Options& o, Text v) { o.place.rotate = number_in(v, -3600, 3600); },
     {"own", "Angle"}},
    {"Placement", "no-auto-rotate", "", "Never turn a page to make it fit",
     [](Options& o, Text v) { o.place.auto_rotate = !parse_switch(v); }, {"placing", "Never turn it to fit"}},
    {"Placement", "mirror", "", "Swap left and right",
     [](Options& o, Text v) { o.place.mirror = parse_switch(v); }, {"own", "Mirror"}},
    {"Placement", "offset", "X,Y", "Move the drawing away from the machine's origin",
     [](Options& o, Text v) { o.place.offset = parse_length_pair(v); },
     {"own", "Position"}},
    {"Placement", "sheet-offset", "X,Y", "Move the sheet, with the drawing, away from the origin",
     [](Options& o, Text v) { o.place.sheet_offset = parse_length_pair(v); },
     {"own", "Sheet on the bed"}},
    {"Placement", "no-crop", "", "Keep what lies off the drawing's page",
     [](Options& o, Text v) { o.ink.crop = !parse_switch(v); },
     {"placing", "Keep what is off the page"}},
    {"Placement", "place-alone", "", "Fit or centre the chosen layers, not the whole drawing",
     [](Options& o, Text v) { o.place.alone = parse_switch(v); },
     {"placing", "Place by the plotted layers alone"}},
    {"Placement", "page", "N", "Which page of a file (default 1); 2-4 or all gives each a sheet",
     [](Options& o, Text v) { set_pages(o, v); }, {"own", "Page"}},
    {"Placement", "dpi", "N", "Pixels to an inch, for an SVG that does not say",
     [](Options& o, Text v) { o.read.dpi = number_in(v, 1, 1e5); },
     {"placing", "Pixels to an inch", "96"}},
    {"Placement", "units", "UNIT", "What a DXF is drawn in: mm, cm, m, in or ft (default: as it says)",
     [](Options& o, Text v) { o.read.units = one_of(v, drawing_units); },
     {"placing", "DXF units"}, offer<drawing_units>},

    {"Sheets", "copies", "N", "Plot it so many times, waiting for paper in between",
     [](Options& o, Text v) { o.sheets.copies = parse_count(v, most_sheets); },
     {"copies", "Copies", "1"}},
    {"Sheets", "copy-delay", "TIME", "Go on unasked after so long, as in 30s or 2min",
     [](Options& o, Text v) { o.sheets.delay = parse_seconds(v); },
     {"copies", "Time between sheets", "wait for me"}},
    {"Sheets", "feed", "", "Move on along a roll instead of waiting for paper",
     [](Options& o, Text v) { o.sheets.feed = parse_switch(v); }, {"copies", "Feed the roll"}},
    {"Sheets", "grid", "COLSxROWS", "Repeat the drawing on one sheet, as in 3x2",
     [](Options& o, Text v) { set_grid(o.place, v); }, {"copies", "Repeat on the sheet", "1x1"}},
    {"Sheets", "gap", "LEN", "Between repeats, or sheets on a roll (default 5mm)",
     [](Options& o, Text v) { o.place.gap = parse_gap(v); }, {"copies", "Gap", "5 mm"}},
    {"Sheets", "tile", "", "Cut a large drawing into sheets of --paper",
     [](Options& o, Text v) { o.place.tile = parse_switch(v); }, {"tiles", "Cut into sheets"}},
    {"Sheets", "overlap", "LEN", "The strip that neighbouring tiles both show (default 0)",
     [](Options& o, Text v) { o.place.overlap = length_in(v, 0, 1e4); },
     {"tiles", "Overlap", "0 mm"}},
    {"Sheets", "marks", "", "Draw crosses by which to line the tiles up",
     [](Options& o, Text v) { o.place.marks = parse_switch(v); }, {"tiles", "Alignment marks"}},
    {"Sheets", "sheet", "N", "Only these of the sheets, as in 3 or 1,4-6",
     [](Options& o, Text v) { o.sheets.only = parse_ranges(v); }, {"tiles", "Only sheets", "all"}},

    {"Pens", "pens", "HOW", "A pen for colours alike (default), each exact color, each layer, or one",
     [](Options& o, Text v) { o.ink.pens = one_of(v, pen_choices); },
     {"pens", "Choose pens"}, offer<pen_choices>},
    {"Pens", "layer", "NAME", "Plot only these layers, as in sky or 1,3; may be repeated",
     [](Options& o, Text v) { o.ink.layers.emplace_back(v); }, {"own", "Layers"}},
    {"Pens", "skip-layer", "NAME", "Leave out these layers, and those inside them",
     [](Options& o, Text v) { o.ink.skipped_layers.emplace_back(v); }, {"own", "Layers"}},
    {"Pens", "skip-pen", "PEN", "Leave out a pen, by its name or #rrggbb; may be repeated",
     [](Options& o, Text v) { o.skipped_pens.emplace_back(v); }, {"own", "Pens"}},
    {"Pens", "pen-for", "WHAT=PEN", "Give a layer or a pen's lines to a pen, as in Sky=blue",
     [](Options& o, Text v) { o.ink.given_pens.push_back(given_pen(v)); }, {"own", "Pens"}},
    {"Pens", "pen-order", "HOW", "drawing, set, light-to-dark, dark-to-light, or such as red,black",
     [](Options& o, Text v) { o.pen_order = v; }, {"own", "Pen order"}, suggest<pen_orders>},
    {"Pens", "pen-width", "LEN", "The width of the pen's line (default 0.3mm)",
     [](Options& o, Text v) { o.ink.pen_width = length_in(v, 0.01, 100); },
     {"pens", "Pen width", "0.3 mm"}},
    {"Pens", "no-pen-set", "", "Ignore the pens in config.toml",
     [](Options& o, Text v) { o.use_pen_set = !parse_switch(v); }, {"pens", "Ignore my pen set"}},
    {"Pens", "file-lift", "HOW", "How a G-code file lifts its pen, as in spindle or z:5,0",
     [](Options& o, Text v) { o.file_lift = v; },
     {"route", "G-code's pen lift", "auto"}, suggest<lift_names>},
    {"Pens", "refill", "LEN", "Dip, or stop for a refill, after this much line, as in 5m",
     [](Options& o, Text v) { o.refill = length_in(v, 20, longest_length); },
     {"pens", "Refill after", "never"}},

    {"Paint", "fill", "HOW", "outline (default), none, hatch, cross or solid",
     [](Options& o, Text v) { o.ink.fill = one_of(v, fills); }, {"fills", "Fill"}, offer<fills>},
    {"Paint", "paper-color", "COLOR", "The paper's colour (default: the drawing's background)",
     [](Options& o, Text v) { o.ink.paper_color = color_of(v); },
     {"own", "Paper colour"}},
    {"Paint", "hatch-angle", "DEG", "The slope of hatch lines (default 45)",
     [](Options& o, Text v) { o.ink.hatch_angle = number_in(v, -3600, 3600); },
     {"fills", "Hatch angle", "45"}},
    {"Paint", "hatch-spacing", "LEN", "Their spacing (default: by each fill's darkness)",
     [](Options& o, Text v) { o.ink.hatch_spacing = length_in(v, 1e-6, 1e4); },
     {"fills", "Hatch spacing", "by darkness"}},
    {"Paint", "wide-strokes", "", "Draw wide strokes at their true width",
     [](Options& o, Text v) { o.ink.wide_strokes = parse_switch(v); },
     {"fills", "Draw wide strokes at their width"}},
    {"Paint", "hide", "", "Leave out lines that opaque paint covers",
     [](Options& o, Text v) { o.ink.hide = parse_switch(v); }, {"fills", "Hide covered lines"}},
    {"Paint", "text", "HOW", "Text as its outline (default), or as a single stroke",
     [](Options& o, Text v) {
         o.read.text = one_of(v, text_styles);
         if (o.read.text == Style::outline) o.read.font.clear();
     }, {"text", "Letters"}, offer<text_styles>},
    {"Paint", "font", "FILE", "Write all text in this SVG stroke font",
     [](Options& o, Text v) { o.read.font = v; }, not_on_page},
    {"Paint", "strict", "", "Refuse a file with anything that cannot be drawn",
     [](Options& o, Text v) { o.strict = parse_switch(v); }, not_on_page},

    {"Route", "optimize", "HOW", "off, fast (default) or best",
     [](Options& o, Text v) { o.route.effort = one_of(v, efforts); },
     {"route", "Shorten the route"}, offer<efforts>},
    {"Route", "tolerance", "LEN", "How far ink may move (default 0.05mm)",
     [](Options& o, Text v) { o.ink.tolerance = o.route.tolerance = length_in(v, 0.001, 10); },
     {"route", "Tolerance", "0.05 mm"}},
    {"Route", "keep-overlaps", "", "Draw doubled lines as often as they are given",
     [](Options& o, Text v) { o.route.keep_overlaps = parse_switch(v); },
     {"route", "Draw doubled lines each time"}},
    {"Route", "keep-direction", "", "Never draw a line backwards",
     [](Options& o, Text v) { o.route.keep_direction = parse_switch(v); },
     {"route", "Never draw a line backwards"}},
    {"Route", "retrace", "LEN", "Go back over a line this short instead of lifting",
     [](Options& o, Text v) { o.route.retrace = length_in(v, 0, 1e4); }, not_on_page},
    {"Route", "min-length", "LEN", "Drop strokes shorter than this",
     [](Options& o, Text v) { o.route.min_length = length_in(v, 0, 1e4); },
     {"route", "Shortest stroke", "0 mm"}},
    {"Route", "scatter-seams", "", "Start each loop at a different place",
     [](Options& o, Text v) { o.route.scatter_seams = parse_switch(v); },
     {"route", "Start each loop at a different place"}},
};
// clang-format on

}  // namespace

std::span<const OptionSpec> option_specs() {
    return specs;
}

std::vector<std::string> paper_names() {
    std::vector<std::string> names;
    for (const place::Paper& paper : place::named_papers()) names.emplace_back(paper.name);
    return names;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
    for (const OptionSpec& spec : specs) {
        if (spec.name != name) continue;
        try {
            return spec.apply(options, value);
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("--{}: {}", name, error.what()), error.remedy());
        }
    }
    throw UsageError(fmt::format("there is no option --{}", printable(name)),
                     "`plotline convert --help` lists them");
}

bool parse_switch(std::string_view text) {
    constexpr Named<bool> words[] = {{"true", true}, {"false", false}, {"yes", true}, {"no", false},
                                     {"on", true},   {"off", false},   {"1", true},   {"0", false}};
    return trim(text).empty() || one_of(text, words);
}

Point parse_length_pair(std::string_view text) {
    // A semicolon leaves the comma free for decimals.
    const auto parts = split(text, text.find(';') == std::string_view::npos ? ',' : ';');
    if (parts.size() == 2) return {parse_length(parts[0]), parse_length(parts[1])};
    throw UsageError(fmt::format("\"{}\" is not two lengths", printable(text)),
                     "write X,Y with decimal points, as in 10,2.5 or 1cm,-5mm");
}

}  // namespace plotline
