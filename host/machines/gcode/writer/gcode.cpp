#include "host/machines/gcode/family.hpp"

#include <fmt/core.h>

#include <ostream>
#include <utility>

#include "common/base/encoding.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/gcode/writer/formatter.hpp"
#include "host/machines/gcode/writer/stroke_cutter.hpp"
#include "host/machines/itinerary.hpp"
#include "host/machines/mover.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr std::size_t longest_name = 40;

/// GRBL acts on `?`, `!`, `~` and most bytes above 127 even inside a comment, and senders have
/// their own uses for brackets and `%`. So only a few characters are let through.
std::string harmless(std::string_view name, std::size_t longest) {
    std::string text;
    while (!name.empty() && text.size() < longest) {
        const char32_t c = take_character(name);
        const bool safe = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                          (c >= '0' && c <= '9') ||
                          std::u32string_view(U" #+,-._").find(c) != std::string::npos;
        text += safe ? static_cast<char>(c) : '_';
    }
    return std::string(trim(text));
}

class FileWriter : Mover {
public:
    FileWriter(std::ostream& out, const Machine& machine, double tolerance)
        : out_(out),
          machine_(machine),
          segmenter_(machine.travel.to_device(), tolerance / 5, machine.gcode.arcs),
          formatter_(machine),
          carrying_(machine) {}

    void write(const Plot& plot) {
        const Itinerary itinerary(plot, machine_);
        begin(plot.passes.empty() ? machine_ : itinerary.drawing(0));
        draw(plot, itinerary);
        end();
    }

    void write(const Job& job) {
        Itinerary itinerary(job, 0);
        begin(itinerary.drawing(0));
        for (std::size_t sheet = 0; sheet < job.sheet_count(); ++sheet) {
            if (sheet > 0) change_paper(job, sheet);
            itinerary.begin_sheet(job, sheet);
            draw(job.plot_on(sheet), itinerary);
        }
        end();
    }

private:
    void begin(const Machine& first) {
        carrying_ = first;
        formatter_.adjust(first);
        formatter_.text =
            fmt::format("; plotline, for {}\n", harmless(machine_.name, longest_name));
        formatter_.verbatim(machine_.gcode.start);
        formatter_.set_modes();
        formatter_.move_pen(false);
        come_from(machine_.travel.origin);
    }

    void draw(const Plot& plot, const Itinerary& itinerary) {
        for (std::size_t index = 0; index < plot.passes.size(); ++index) {
            const Pass& pass = plot.passes[index];
            take_pen(pass, index, itinerary);
            if (std::exchange(raised_, false)) move_to(start(pass.strokes.front()));
            carry_as(itinerary.drawing(index));
            draw(pass.strokes);
        }
        if (plot.passes.empty()) return;
        const Routine put_back = itinerary.at_end();
        perform(put_back, itinerary.at_rack(plot.passes.size() - 1), *this);
        if (!put_back.empty()) slot_held_ = 0;
    }

    void take_pen(const Pass& pass, std::size_t index, const Itinerary& itinerary) {
        const Interlude interlude = itinerary.before(index, slot_held_);
        const int number = itinerary.pen_number(index);
        const bool waits = interlude.wait != Interlude::Wait::none;
        perform(interlude.put_back, itinerary.at_rack(index), *this);
        if (interlude.delay > 0) dwell(interlude.delay);
        if (waits) park(itinerary.between(index), machine_.park_for_pen());
        pen_ = &pass.pen;
        name_pass(pass, number);
        if (waits) wait_for_person(number);
        perform(interlude.fetch, itinerary.at_rack(index), *this);
        perform(interlude.dip, itinerary.drawing(index), *this);
        if (!interlude.fetch.empty() || !interlude.dip.empty()) raised_ = false;
        slot_held_ = itinerary.slot(index).number;
    }

    void end() {
        park(carrying_, machine_.park_at_end());
        formatter_.verbatim(machine_.gcode.end);
        out_ << formatter_.text;
    }

    void change_paper(const Job& job, std::size_t sheet) {
        const Point place = machine_.park_at_end().value_or(machine_.travel.origin);
        park(carrying_, place);
        const std::string name = fmt::format("sheet {} of {}", sheet + 1, job.sheet_count());
        formatter_.text += "; " + name + '\n';
        if (job.series.delay) formatter_.dwell(*job.series.delay);
        if (!machine_.paper.feed.empty()) {
            formatter_.verbatim(machine_.paper.feed_code(job.plot_on(sheet - 1).sheet.size()));
        } else if (!job.series.delay) {
            if (machine_.family == Family::marlin) formatter_.verbatim({"M117 Load " + name});
            formatter_.verbatim({waiting_line(machine_.gcode)});
        }
        formatter_.set_modes();
        come_from(place);
    }

    void park(const Machine& machine, std::optional<Point> place) {
        raised_ = machine_.park.height.has_value();
        carry_as(raised_for_parking(machine));
        if (raised_) formatter_.verbatim({});
        if (place) move_to(*place);
    }

    void carry_as(const Machine& machine) override {
        const bool lifts = lifts_otherwise(carrying_, machine);
        carrying_ = machine;
        formatter_.adjust(machine);
        if (lifts) formatter_.move_pen(false);
    }

    bool move_to(Point place) override {
        formatter_.travel(segmenter_.place(place));
        return true;
    }

    bool dwell(double seconds) override {
        formatter_.dwell(seconds);
        return true;
    }

    bool run_code(const Routine& routine) override {
        formatter_.verbatim(naming_pen(routine.code, *pen_));
        formatter_.set_modes();
        formatter_.move_pen(false);
        return true;
    }

    /// Backlash is corrected for a carriage that sets off from here, wherever other code left it.
    void come_from(Point place) {
        if (machine_.travel.backlash != Point{}) formatter_.travel(segmenter_.place(place));
    }

    void name_pass(const Pass& pass, int number) {
        formatter_.text += fmt::format("; pen {}: {} {}\n", number, to_hex(pass.pen.color),
                                       harmless(pass.pen.name, longest_name));
        const std::string layers = harmless(join(pass.layers, ", "), longest_name);
        if (!layers.empty()) formatter_.text += fmt::format("; layer: {}\n", layers);
    }

    void wait_for_person(int number) {
        const auto code =
            machine_.changer.by_code ? GcodeSettings::Code{"M0"} : machine_.gcode.pen_change;
        formatter_.verbatim(naming_pen(filled_in(code, "{number}", std::to_string(number)), *pen_));
        formatter_.set_modes();
        if (const auto place = machine_.park_for_pen()) come_from(*place);
    }

    void draw(const std::vector<Path>& strokes) {
        constexpr std::size_t chunk = 1 << 16;
        HopPlanner hops(carrying_);
        StrokeCutter cutter(segmenter_, strokes);
        std::optional<Point> down_at;
        for (const Path& stroke : strokes) {
            ProgressStage::step();
            Point here = segmenter_.place(start(stroke));
            if (down_at) {
                hop(hops.between(*down_at, here));
            } else {
                formatter_.travel(here);
                formatter_.move_pen(true);
            }
            for (const Move& move : cutter.next()) {
                formatter_.move(move, carrying_.motion.draw.speed);
                here = move.to;
            }
            if (carrying_.pen.clear && &stroke != &strokes.back()) {
                down_at = here;
            } else {
                formatter_.move_pen(false);
            }
            if (formatter_.text.size() < chunk) continue;
            out_ << formatter_.text;
            formatter_.text.clear();
        }
    }

    void hop(const std::vector<HopStep>& steps) {
        for (const HopStep& step : steps) {
            const auto* leg = std::get_if<HopLeg>(&step);
            leg != nullptr ? formatter_.hop_along(*leg)
                           : formatter_.move_pen(std::get<PenMove>(step));
        }
    }

    std::ostream& out_;
    const Machine& machine_;
    Segmenter segmenter_;
    Formatter formatter_;
    bool raised_ = false;  ///< To the parking height.
    Machine carrying_;     ///< With the speeds and heights of the moment.
    const Pen* pen_ = nullptr;
    int slot_held_ = 0;
};

}  // namespace

GcodeSettings::Code naming_pen(GcodeSettings::Code code, const Pen& pen) {
    return filled_in(std::move(code), "{pen}", harmless(pen.name, longest_name));
}

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance) {
    FileWriter(out, machine, tolerance).write(plot);
}

void write_sheets(std::ostream& out, const Job& job, double tolerance) {
    FileWriter(out, job.machine, tolerance).write(job);
}

}  // namespace plotline::machines::gcode
