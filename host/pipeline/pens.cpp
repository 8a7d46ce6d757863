#include "host/pipeline/pens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/machine/pen_heights.hpp"
#include "host/machines/itinerary.hpp"
#include "host/toolpath/refills.hpp"
#include "plotline/plotter.hpp"

namespace plotline {
namespace {

std::string_view key_in(std::string_view setting) {
    return trim(setting.substr(0, setting.find('=')));
}

/// Heights and places mean nothing on another machine, and may harm it.
bool keep_what_suits_any_machine(Pen& pen) {
    const bool had_offset = std::exchange(pen.offset, {}) != Point{};
    return std::erase_if(pen.settings,
                         [](const std::string& setting) {
                             return key_in(setting) != "motion.draw_speed" &&
                                    key_in(setting) != "brush.refill";
                         }) > 0 ||
           had_offset;
}

/// A slot stays its pen's even in a plot that does not use that pen.
void give_each_a_slot(std::vector<Pen>& pens) {
    int next = 1;
    for (Pen& pen : pens) {
        if (pen.slot > 0) continue;
        while (std::ranges::find(pens, next, &Pen::slot) != pens.end()) ++next;
        pen.slot = next;
    }
}

bool is_usual_machine(const Machine& machine, const Options& options, const Config& config) {
    const auto stem = [](const std::string& name) {
        return to_lower(std::filesystem::path(name).stem().string());
    };
    return config.machine.empty() || stem(config.machine) == stem(options.machine) ||
           stem(config.machine) == stem(machine.name) ||
           (options.machine.empty() && load_machine(config.machine).name == machine.name);
}

void check_settings_of(const std::string& owner, const std::vector<std::string>& settings,
                       const Machine& machine) {
    try {
        static_cast<void>(with_pen_settings(machine, settings));
    } catch (const Error& error) {
        // It begins with a place, such as "--set pen.up=3: ", which the user never typed.
        const std::string_view cause = error.what();
        const std::size_t place = cause.find(": ");
        throw InputError(fmt::format("{} does not suit {}: {}", owner, machine.name,
                                     cause.substr(place == std::string_view::npos ? 0 : place + 2)),
                         error.remedy());
    }
}

bool crosses(const Path& stroke, const Box& box) {
    if (!bounds(stroke).touches(box)) return false;
    constexpr double pace = 1;  // mm
    const std::vector<Point> points = flatten(stroke, pace / 10);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Point from = points[i > 0 ? i - 1 : 0];
        const int paces = static_cast<int>(distance(from, points[i]) / pace) + 1;
        for (int done = 0; done <= paces; ++done) {
            if (box.contains(lerp(from, points[i], 1.0 * done / paces))) return true;
        }
    }
    return false;
}

void warn_of_covered_fixtures(Prepared& prepared, const machines::Itinerary& itinerary) {
    constexpr double clearance = 2;  // mm
    const Plot& plot = prepared.job.plot;
    const Machine& machine = itinerary.machine();
    std::map<std::string, Box> fixtures;
    for (int slot = 1; slot <= std::ssize(machine.changer.slots); ++slot) {
        Box& rack = fixtures[fmt::format("slot {} of the rack", slot)];
        rack.add(fixture_of(fetch_routine(machine, slot), machine));
        rack.add(fixture_of(return_routine(machine, slot), machine));
    }
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        const int slot = itinerary.slot(pass).number;
        const Machine& own = itinerary.drawing(pass);
        fixtures[fmt::format("slot {} of the rack", slot)].add(
            fixture_of(fetch_routine(own, slot), own));
        fixtures["the well of " + printable(plot.passes[pass].pen.name)].add(
            fixture_of(own.brush.dip, own));
    }
    for (const auto& [name, fixture] : fixtures) {
        if (fixture.empty()) continue;
        for (const Pass& pass : plot.passes) {
            cancellation_point();
            const Box box =
                Affine::translation(machine.travel.pen_offset + pass.pen.offset)(fixture).grown(
                    clearance);
            if (std::ranges::none_of(pass.strokes,
                                     [&](const Path& stroke) { return crosses(stroke, box); })) {
                continue;
            }
            return prepared.warnings.push_back(
                {fmt::format("{} runs into {}, at {}; move it with --offset, or make it smaller",
                             prepared.job.name, name, describe_position(fixture.centre()))});
        }
    }
}

std::optional<InputError> beyond_reach(const Job& job, const machines::Itinerary& itinerary,
                                       std::size_t index, Mode mode) {
    const Travel& travel = job.machine.travel;
    const Pass& pass = job.plot.passes[index];
    constexpr double rounding = 0.001;
    if (pass.pen.offset != Point{} && !travel.reach().grown(rounding).contains(Affine::translation(
                                          -pass.pen.offset)(bounds(pass.strokes)))) {
        return InputError(fmt::format("with its offset, the pen {} cannot reach all of {}",
                                      printable(pass.pen.name), job.name),
                          "move the drawing away from the edge with --offset, or make it smaller");
    }
    // A file's own way to wait for a person is for its owner to judge.
    if (mode.kind == Mode::Kind::convert && !job.machine.changer.by_code) return std::nullopt;
    for (const Point place : itinerary.before(index).places(job.machine)) {
        if (travel.bed().grown(rounding).contains(place)) continue;
        return InputError(
            fmt::format("for pen {}, gcode.pen_change goes to {}, outside the {} that {} reaches",
                        itinerary.pen_number(index), describe_position(place),
                        format_size(travel.size.x, travel.size.y), job.machine.name),
            "check its moves and the travel; pen.slots says how many pens a changer holds");
    }
    return std::nullopt;
}

}  // namespace

std::vector<Pen> pen_set_for(const Machine& machine, const Options& options, const Config& config,
                             Warnings& warnings) {
    const bool is_configs = options.ink.pen_set.empty();
    if (is_configs && !options.use_pen_set) return {};
    std::vector<Pen> pens = is_configs ? config.pens : options.ink.pen_set;
    if (pens.empty()) return pens;
    const bool is_foreign = is_configs && !is_usual_machine(machine, options, config);
    if (machine.changer.fitted()) give_each_a_slot(pens);
    bool left_out = false;
    for (Pen& pen : pens) {
        if (is_foreign && keep_what_suits_any_machine(pen)) left_out = true;
        for (const std::string& change : options.machine_changes) {
            std::erase_if(pen.settings,
                          [&](const std::string& own) { return key_in(own) == key_in(change); });
        }
    }
    if (left_out) {
        warnings.push_back({fmt::format(
            "the pen set's heights, offsets and wells are for {}, so they are not used on {}",
            printable(std::filesystem::path(config.machine).stem().string()), machine.name)});
    }
    return pens;
}

void forget_pen_settings(Plot& plot) {
    for (Pass& pass : plot.passes) {
        pass.pen.settings.clear();
        pass.settings.clear();
    }
}

void check_pen_settings(const Job& job) {
    std::set<std::vector<std::string>> checked;
    for (const Pass& pass : job.plot.passes) {
        std::vector<std::string> settings = pass.pen.settings;
        if (checked.insert(settings).second) {
            check_settings_of("the pen " + printable(pass.pen.name), settings, job.machine);
        }
        settings.insert(settings.end(), pass.settings.begin(), pass.settings.end());
        if (checked.insert(settings).second) {
            check_settings_of("the code in " + describe_layers(pass), settings, job.machine);
        }
    }
}

void add_refills(Job& job, double refill) {
    job.plot = with_refills(std::move(job.plot), [&](const Pen& pen) {
        return refill > 0 ? refill : with_pen_settings(job.machine, pen.settings).brush.refill;
    });
}

bool needs_refills_by_hand(const Job& job, double refill) {
    for (std::size_t sheet = 0; sheet < job.distinct_sheets() && !job.program; ++sheet) {
        const Pen& first = job.plot_on(sheet).passes.front().pen;
        const Brush brush = with_pen_settings(job.machine, first.settings).brush;
        if ((refill > 0 || brush.refill > 0) && brush.dip.empty()) return true;
    }
    return false;
}

void check_itinerary(Prepared& prepared, Mode mode) {
    const Job& job = prepared.job;
    if (job.program || !prepared.fits) return;
    const machines::Itinerary itinerary(job.plot, job.machine);
    for (std::size_t pass = 0; pass < job.plot.passes.size(); ++pass) {
        cancellation_point();
        const std::optional<InputError> error = beyond_reach(job, itinerary, pass, mode);
        if (!error) continue;
        if (mode.kind != Mode::Kind::inspect) throw InputError(*error);
        prepared.fits = false;
        return prepared.warnings.push_back({error->what() + ("; " + error->remedy())});
    }
    if (!itinerary.is_plain()) warn_of_covered_fixtures(prepared, itinerary);
}

}  // namespace plotline
