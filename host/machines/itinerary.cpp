#include "host/machines/itinerary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "common/machine/pen_heights.hpp"

namespace plotline::machines {

std::vector<Point> Interlude::places(const Machine& machine) const {
    std::vector<Point> all = put_back.places();
    if (const auto park = machine.park_for_pen(); park && wait != Wait::none) all.push_back(*park);
    for (const Routine* routine : {&around_wait.before, &around_wait.after, &fetch, &dip}) {
        for (const Point place : routine->places()) all.push_back(place);
    }
    return all;
}

Itinerary::Itinerary(const Plot& plot, Machine machine)
    : plot_(&plot),
      machine_(std::move(machine)),
      pens_(pens_of(plot)),
      slots_(slots_of(plot, machine_.pen.slots)) {}

Itinerary::Itinerary(const Job& job, std::size_t sheet) : plot_(&job.plot), machine_(job.machine) {
    begin_sheet(job, sheet);
}

void Itinerary::begin_sheet(const Job& job, std::size_t sheet) {
    plot_ = &job.plot_on(sheet);
    pens_ = pens_of(*plot_);
    slots_ = slots_on(job, sheet);
    starts_dry_ = sheet > 0 && job.series.refills;
    if (sheet > 0) earlier_sheets_pen_ = job.plot_on(sheet - 1).passes.back().pen.settings;
}

bool Itinerary::is_plain() const {
    const HandChange code = hand_change(machine_, 1);
    return !machine_.changer.fitted() && machine_.brush.dip.empty() && code.before.empty() &&
           code.after.empty() && std::ranges::all_of(plot_->passes, [](const Pass& pass) {
               return pass.pen.settings.empty() && pass.settings.empty() && pass.delay == 0;
           });
}

int Itinerary::pen_number(std::size_t pass) const {
    if (machine_.changer.fitted()) return slots_[pass].number;
    return static_cast<int>(std::ranges::find(pens_, plot_->passes[pass].pen) - pens_.begin()) + 1;
}

Itinerary::Changes Itinerary::settings_of(std::size_t pass) const {
    const Pass& own = plot_->passes[pass];
    Changes settings = own.pen.settings;
    settings.insert(settings.end(), own.settings.begin(), own.settings.end());
    const auto users = overruled_.find(own.pen.name);
    if (users != overruled_.end() && !settings.empty()) {
        settings.insert(settings.end(), users->second.begin(), users->second.end());
    }
    return settings;
}

const Machine& Itinerary::with(const Changes& settings) const {
    if (settings.empty()) return machine_;
    if (const auto known = machines_.find(settings); known != machines_.end()) return known->second;
    return machines_.emplace(settings, with_pen_settings(machine_, settings)).first->second;
}

const Machine& Itinerary::drawing(std::size_t pass) const {
    return with(settings_of(pass));
}

const Machine& Itinerary::lifting_clear(Changes settings, std::size_t pass) const {
    const double own = with(settings).pen.up;
    double up = own;
    const auto raise_to = [&](const Machine& other) {
        if ((other.pen.up - up) * (machine_.pen.up - machine_.pen.down) > 0) up = other.pen.up;
    };
    raise_to(drawing(pass));
    if (pass > 0) raise_to(drawing(pass - 1));
    if (pass == 0 && !earlier_sheets_pen_.empty()) raise_to(with(earlier_sheets_pen_));
    if (up != own) settings.push_back(fmt::format("pen.up={}", up));
    return with(settings);
}

const Machine& Itinerary::between(std::size_t pass) const {
    return lifting_clear(settings_of(pass), pass);
}

const Machine& Itinerary::at_rack(std::size_t pass) const {
    return lifting_clear({}, pass);
}

Interlude::Wait Itinerary::wait_before(std::size_t pass) const {
    const Pass& own = plot_->passes[pass];
    if (slots_[pass].reload) return Interlude::Wait::pen_change;
    const bool is_dry = own.refill_before || (pass == 0 && starts_dry_);
    if (is_dry && drawing(pass).brush.dip.empty()) return Interlude::Wait::refill;
    return own.pause_before ? Interlude::Wait::layer : Interlude::Wait::none;
}

Interlude Itinerary::before(std::size_t pass, int slot_held, bool announced) const {
    const Pass& own = plot_->passes[pass];
    Interlude interlude;
    if (!announced) {
        interlude.delay = own.delay;
        interlude.wait = wait_before(pass);
    }
    if (machine_.changer.fitted()) {
        if (slot_held != slots_[pass].number || interlude.wait == Interlude::Wait::pen_change) {
            interlude.put_back = put_back(pass - (pass > 0 ? 1 : 0), slot_held);
            interlude.fetch = fetch_routine(drawing(pass), slots_[pass].number);
        }
    }
    if (!machine_.changer.by_code && interlude.wait != Interlude::Wait::none) {
        interlude.around_wait = hand_change(machine_, pen_number(pass));
    }
    const bool is_dry = pass == 0 || announced || own.refill_before || own.pause_before ||
                        own.pen != plot_->passes[pass - 1].pen;
    if (is_dry) interlude.dip = drawing(pass).brush.dip;
    return interlude;
}

Interlude Itinerary::before(std::size_t pass) const {
    return before(pass, pass > 0 ? slots_[pass - 1].number : 0);
}

Routine Itinerary::put_back(std::size_t pass, int slot_held) const {
    for (std::size_t user = pass + 1; slot_held > 0 && user-- > 0;) {
        if (slots_[user].number == slot_held) return return_routine(drawing(user), slot_held);
    }
    return return_routine(machine_, slot_held);
}

Routine Itinerary::at_end() const {
    return slots_.empty() ? Routine{} : put_back(slots_.size() - 1, slots_.back().number);
}

double Itinerary::detours() const {
    double sum = 0;
    Point here = machine_.travel.origin;
    const auto go_by = [&](const std::vector<Point>& places, std::optional<Point> end) {
        sum -= distance(here, end.value_or(here));
        for (const Point place : places) sum += distance(std::exchange(here, place), place);
        sum += distance(here, end.value_or(here));
    };
    for (std::size_t pass = 0; pass < slots_.size(); ++pass) {
        const std::vector<Path>& strokes = plot_->passes[pass].strokes;
        const Interlude interlude = before(pass);
        if (!interlude.fetch.empty() || !interlude.dip.empty()) {
            go_by(interlude.places(machine_), start(strokes.front()));
        }
        here = finish(strokes.back());
    }
    go_by(at_end().places(), machine_.park_at_end());
    return sum;
}

void Itinerary::adjust(const Machine& machine, std::size_t pass) {
    Changes& changes = overruled_[plot_->passes[pass].pen.name];
    const auto note = [&](std::string_view key, double before, double now) {
        if (now != before) changes.push_back(fmt::format("{}={}", key, now));
    };
    note("motion.draw_speed", machine_.motion.draw.speed, machine.motion.draw.speed);
    note("pen.up", machine_.pen.up, machine.pen.up);
    note("pen.down", machine_.pen.down, machine.pen.down);
    machine_ = machine;
    machines_.clear();
    for (std::size_t each = 0; each < slots_.size(); ++each) static_cast<void>(between(each));
}

}  // namespace plotline::machines
