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

namespace plotline::machines::gcode {
namespace {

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

void replace_all(std::string& text, std::string_view placeholder, const std::string& value) {
    for (std::size_t at = 0; (at = text.find(placeholder)) != std::string::npos;) {
        text.replace(at, placeholder.size(), value);
    }
}

class FileWriter {
public:
    FileWriter(std::ostream& out, const Machine& machine, double tolerance)
        : out_(out),
          machine_(machine),
          segmenter_(machine.travel.to_device(), tolerance / 5, machine.gcode.arcs),
          hops_(machine),
          formatter_(machine) {}

    void write(const Plot& plot) {
        begin();
        draw(plot);
        end();
    }

    void write(const Job& job) {
        begin();
        for (std::size_t sheet = 0; sheet < job.sheet_count(); ++sheet) {
            if (sheet > 0) change_paper(job, sheet);
            draw(job.plot_on(sheet));
        }
        end();
    }

private:
    static constexpr std::size_t longest_name = 40;

    void begin() {
        formatter_.text =
            fmt::format("; plotline, for {}\n", harmless(machine_.name, longest_name));
        formatter_.verbatim(machine_.gcode.start);
        formatter_.set_modes();
        formatter_.move_pen(false);
        come_from(machine_.travel.origin);
    }

    void draw(const Plot& plot) {
        const std::vector<Pen> pens = pens_of(plot);
        for (std::size_t index = 0; index < plot.passes.size(); ++index) {
            const Pass& pass = plot.passes[index];
            const auto number = std::find(pens.begin(), pens.end(), pass.pen) - pens.begin() + 1;
            const bool stops = stops_before(plot, index) || std::exchange(pen_is_due_, false);
            if (stops) park(machine_.park_for_pen());
            name_pass(pass, number);
            if (stops) wait_for(pass.pen, number);
            if (std::exchange(raised_, false)) come_down_at(start(pass.strokes.front()));
            draw(pass.strokes);
        }
    }

    void end() {
        park(machine_.park_at_end());
        formatter_.verbatim(machine_.gcode.end);
        out_ << formatter_.text;
    }

    void change_paper(const Job& job, std::size_t sheet) {
        const Point place = machine_.park_at_end().value_or(machine_.travel.origin);
        park(place);
        const std::string name = fmt::format("sheet {} of {}", sheet + 1, job.sheet_count());
        formatter_.text += "; " + name + '\n';
        if (job.series.delay) formatter_.dwell(*job.series.delay);
        if (!machine_.paper.feed.empty()) {
            formatter_.verbatim(machine_.paper.feed_code(job.plot_on(sheet - 1).sheet.size()));
        } else if (!job.series.delay) {
            if (machine_.family == Family::marlin) formatter_.verbatim({"M117 Load " + name});
            formatter_.verbatim({"M0"});
        }
        formatter_.set_modes();
        come_from(place);
        const Pass& first = job.plot_on(sheet).passes.front();
        pen_is_due_ = !first.asks_to_wait() &&
                      (job.series.refills || first.pen != job.plot_on(sheet - 1).passes.back().pen);
    }

    void park(std::optional<Point> place) {
        if (machine_.park.height) {
            raised_ = true;
            Formatter raised(raised_for_parking(machine_));
            raised.move_pen(false);
            formatter_.text += raised.text;
            formatter_.verbatim({});
        }
        if (place) formatter_.travel(segmenter_.place(*place));
    }

    /// Backlash is corrected for a carriage that sets off from here, wherever other code left it.
    void come_from(Point place) {
        if (machine_.travel.backlash != Point{}) formatter_.travel(segmenter_.place(place));
    }

    void come_down_at(Point place) {
        formatter_.travel(segmenter_.place(place));
        formatter_.move_pen(false);
    }

    void name_pass(const Pass& pass, std::ptrdiff_t number) {
        formatter_.text += fmt::format("; pen {}: {} {}\n", number, to_hex(pass.pen.color),
                                       harmless(pass.pen.name, longest_name));
        const std::string layers = harmless(join(pass.layers, ", "), longest_name);
        if (!layers.empty()) formatter_.text += fmt::format("; layer: {}\n", layers);
    }

    void wait_for(const Pen& pen, std::ptrdiff_t number) {
        GcodeSettings::Code code = machine_.gcode.pen_change;
        for (std::string& line : code) {
            replace_all(line, "{number}", std::to_string(number));
            replace_all(line, "{pen}", harmless(pen.name, longest_name));
        }
        formatter_.verbatim(code);
        formatter_.set_modes();
        if (const auto place = machine_.park_for_pen()) come_from(*place);
    }

    void draw(const std::vector<Path>& strokes) {
        constexpr std::size_t chunk = 1 << 16;
        StrokeCutter cutter(segmenter_, strokes);
        std::optional<Point> down_at;
        for (const Path& stroke : strokes) {
            ProgressStage::step();
            Point here = segmenter_.place(start(stroke));
            if (down_at) {
                hop(*down_at, here);
            } else {
                formatter_.travel(here);
                formatter_.move_pen(true);
            }
            for (const Move& move : cutter.next()) {
                formatter_.move(move, machine_.motion.draw.speed);
                here = move.to;
            }
            if (machine_.pen.clear && &stroke != &strokes.back()) {
                down_at = here;
            } else {
                formatter_.move_pen(false);
            }
            if (formatter_.text.size() < chunk) continue;
            out_ << formatter_.text;
            formatter_.text.clear();
        }
    }

    void hop(Point from, Point to) {
        for (const HopStep& step : hops_.between(from, to)) {
            const auto* leg = std::get_if<HopLeg>(&step);
            leg != nullptr ? formatter_.hop_along(*leg)
                           : formatter_.move_pen(std::get<PenMove>(step));
        }
    }

    std::ostream& out_;
    const Machine& machine_;
    Segmenter segmenter_;
    HopPlanner hops_;
    Formatter formatter_;
    bool raised_ = false;      ///< To the parking height.
    bool pen_is_due_ = false;  ///< The sheet before left another pen, or an empty one.
};

}  // namespace

void write_plot(std::ostream& out, const Plot& plot, const Machine& machine, double tolerance) {
    FileWriter(out, machine, tolerance).write(plot);
}

void write_sheets(std::ostream& out, const Job& job, double tolerance) {
    FileWriter(out, job.machine, tolerance).write(job);
}

}  // namespace plotline::machines::gcode
