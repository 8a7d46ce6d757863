#include "common/machine/hpgl_settings.hpp"

#include <cmath>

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

/// In millimetres. Limits in plotter units stay right when the units are corrected.
Point read_sheet_size(Settings& settings, const std::string& table, const Machine& machine) {
    constexpr Range reach{1, 100'000};
    Point size = machine.travel.size;
    if (settings.has(table + ".limits")) {
        std::vector<double> limits;
        settings.read(table + ".limits", limits, {100, 1e6});
        if (limits.size() != 2) {
            settings.reject(table + ".limits", "needs two numbers",
                            "write the largest X and Y in plotter units, as in [11040, 7721]");
        }
        const Point units = machine.motors.steps_per_mm;
        size = {limits[0] / units.x, limits[1] / units.y};
    }
    settings.read(table + ".width", size.x, reach);
    settings.read(table + ".height", size.y, reach);
    return size;
}

void read_sheets(Settings& settings, Machine& machine) {
    std::string chosen;
    settings.read("hpgl.sheet", chosen);
    const std::vector<std::string> names = settings.tables_in("hpgl.sheets");
    const Machine without_sheet = machine;
    bool found = chosen.empty();
    for (const std::string& name : names) {
        const std::string table = "hpgl.sheets." + name;
        const Point size = read_sheet_size(settings, table, without_sheet);
        const Point units = machine.motors.steps_per_mm;
        HpglSheet sheet{-1,
                        {std::round(size.x * units.x), std::round(size.y * units.y)},
                        without_sheet.hpgl.scaling_points};
        read_scaling_points(settings, table + ".scaling_points", sheet.scaling_points);
        settings.read(table + ".paper_size", sheet.paper_size, {0, 127});
        if (sheet.paper_size >= 0) machine.hpgl.sheets.push_back(sheet);
        if (to_lower(name) != to_lower(chosen)) continue;

        found = true;
        machine.travel.size = size;
        machine.hpgl.scaling_points = sheet.scaling_points;
        if (sheet.paper_size >= 0) machine.hpgl.paper_size = sheet.paper_size;
    }
    if (found) return;
    settings.reject("hpgl.sheet", "names no sheet of this plotter",
                    names.empty() ? "set travel.width and travel.height instead"
                                  : "choose one of " + printable(join(names, ", ")));
}

}  // namespace

void read_hpgl_settings(Settings& settings, Machine& machine) {
    if (!settings.has("motors.steps_per_mm")) {
        machine.motors.steps_per_mm = {hpgl_units_per_mm, hpgl_units_per_mm};
    }
    HpglSettings& hpgl = machine.hpgl;
    settings.read("hpgl.model", hpgl.models);
    settings.read("hpgl.paper_lever", hpgl.paper_lever);
    settings.read("hpgl.answers", hpgl.answers);
    settings.read("hpgl.buffer", hpgl.buffer, {200, 1e9});
    settings.read("hpgl.top_speed", hpgl.top_speed, {0, 5000});
    settings.read("hpgl.speed_step", hpgl.speed_step, {0, 100});
    settings.read("hpgl.slowed_acceleration", hpgl.slowed_acceleration, {0, 1e6});
    settings.read("hpgl.pen_change_time", hpgl.pen_change_time, {0, 60});
    read_scaling_points(settings, "hpgl.scaling_points", hpgl.scaling_points);
    read_sheets(settings, machine);
    if (machine.pen.overlap > 0) {
        settings.reject("pen.overlap", "has no effect on an HP-GL plotter, which times its own pen",
                        "leave it out");
    }
}

}  // namespace plotline
