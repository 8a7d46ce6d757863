#include "common/machine/hpgl_settings.hpp"

#include "common/base/text.hpp"
#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

void read_scaling_points(Settings& settings, const std::string& key, Box& points) {
    std::vector<double> numbers{points.min.x, points.min.y, points.max.x, points.max.y};
    settings.read(key, numbers, {-1e6, 1e6});
    if (numbers.size() != 4 || numbers[0] >= numbers[2] || numbers[1] >= numbers[3]) {
        settings.reject(key, "needs two corners",
                        "write P1 and P2 in plotter units, as in [250, 279, 10250, 7479]");
    }
    points = {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

void read_sheet(Settings& settings, const std::string& table, Machine& machine) {
    constexpr Range reach{1, 100'000};
    Travel& travel = machine.travel;
    settings.read(table + ".width", travel.size.x, reach);
    settings.read(table + ".height", travel.size.y, reach);
    travel.origin = {travel.origin.x > 0 ? travel.size.x : 0,
                     travel.origin.y > 0 ? travel.size.y : 0};
    read_scaling_points(settings, table + ".scaling_points", machine.hpgl.scaling_points);
    int paper_size = -1;
    settings.read(table + ".paper_size", paper_size, {0, 127});
    if (paper_size >= 0) machine.hpgl.paper_size = paper_size;
}

void choose_sheet(Settings& settings, Machine& machine) {
    std::string chosen;
    settings.read("hpgl.sheet", chosen);
    const std::vector<std::string> names = settings.tables_in("hpgl.sheets");
    bool found = chosen.empty();
    for (const std::string& name : names) {
        const bool wanted = to_lower(name) == to_lower(chosen);
        Machine only_checked;
        read_sheet(settings, "hpgl.sheets." + name, wanted ? machine : only_checked);
        found = found || wanted;
    }
    if (found) return;
    settings.reject("hpgl.sheet", "names no sheet of this plotter",
                    names.empty() ? "set travel.width and travel.height instead"
                                  : "choose one of " + printable(join(names, ", ")));
}

}  // namespace

void read_hpgl_settings(Settings& settings, Machine& machine) {
    HpglSettings& hpgl = machine.hpgl;
    settings.read("hpgl.model", hpgl.model);
    settings.read("hpgl.answers", hpgl.answers);
    settings.read("hpgl.buffer", hpgl.buffer, {200, 1e9});
    settings.read("hpgl.top_speed", hpgl.top_speed, {0, 5000});
    settings.read("hpgl.slowed_acceleration", hpgl.slowed_acceleration, {0, 1e6});
    settings.read("hpgl.pen_change_time", hpgl.pen_change_time, {0, 60});
    read_scaling_points(settings, "hpgl.scaling_points", hpgl.scaling_points);
    choose_sheet(settings, machine);

    constexpr double standard_units_per_mm = 40;
    if (!settings.has("motors.steps_per_mm")) {
        machine.motors.steps_per_mm = {standard_units_per_mm, standard_units_per_mm};
    }
    if (machine.pen.overlap > 0) {
        settings.reject("pen.overlap", "has no effect on an HP-GL plotter, which times its own pen",
                        "leave it out");
    }
}

}  // namespace plotline
