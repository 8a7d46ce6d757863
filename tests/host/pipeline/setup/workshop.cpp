#include "tests/host/pipeline/setup/workshop.hpp"

#include <algorithm>
#include <cmath>

namespace plotline::test {
namespace {

/// At another baud rate than its own, a controller hears nothing that it knows.
class Cable : public link::SimulatedLink {
public:
    Cable(Workshop& workshop, const Serial& serial)
        : SimulatedLink(workshop.simulator),
          sent_(workshop.sent),
          is_heard_(serial.baud == workshop.built.serial.baud) {}

    void send(std::string_view bytes) override {
        sent_ += bytes;
        if (is_heard_) SimulatedLink::send(bytes);
    }
    std::string receive(Time deadline) override {
        const std::string bytes = SimulatedLink::receive(deadline);
        return is_heard_ ? bytes : std::string(bytes.size(), '\xf8');
    }

private:
    std::string& sent_;
    bool is_heard_;
};

double to_ruler(double length) {
    return std::round(length * 20) / 20;
}

std::string direction_of(Point way) {
    if (norm(way) < 1) return "still";
    if (std::abs(std::abs(way.x) - std::abs(way.y)) < norm(way) / 2) return "diagonal";
    if (std::abs(way.x) > std::abs(way.y)) return way.x > 0 ? "right" : "left";
    return way.y > 0 ? "up" : "down";
}

}  // namespace

Workshop::Workshop(const std::string& profile, const std::vector<std::string>& changes,
                   const std::vector<std::string>& faults)
    : built([&] {
#ifdef _WIN32
          for (const char* name : {"APPDATA", "LOCALAPPDATA"}) {
              ::_putenv_s(name, home.path().c_str());
          }
#else
          for (const char* name : {"XDG_CONFIG_HOME", "XDG_STATE_HOME"}) {
              ::setenv(name, home.path().c_str(), 1);
          }
#endif
          return load_machine(profile, changes);
      }()),
      simulator(built, sim::make_controller, sim::parse_faults(faults, 1)),
      owner(simulator, built.travel.size) {
}

SetupResult Workshop::set_up(SetupOptions options) {
    options.port = "/dev/plotter";
    setup::Interview interview(owner, owner);
    return setup::run(options, interview,
                      [&](const Serial& serial) { return std::make_unique<Cable>(*this, serial); });
}

void Owner::asking(const SetupQuestion& question) {
    const sim::Carriage& carriage = simulator_.carriage();
    const sim::Report report = carriage.report();
    if (!expects_movement_) {
        INFO("before ", question.id);
        CHECK(carriage.pen_position() ==
              place_ + (asked.empty() ? carriage.pen_position() : Point{}));
        CHECK(report.lifts == report_.lifts);
    }
    if (!asked.empty() && asked.back().ends_with(".jog")) jog_ = carriage.pen_position() - place_;
    question_ = question;
    asked.push_back(question.id);
    problems += question.problem;
    stops_ = question.id == stops_at && question.kind != SetupQuestion::Kind::height;
}

std::optional<SetupAnswer> Owner::reply() {
    SetupAnswer answer;
    if (const auto slip = slips.lower_bound(question_.id);
        slip != slips.end() && slip->first == question_.id) {
        answer = slip->second;
        slips.erase(slip);
    } else {
        answer = look();
    }
    if (question_.id == stops_at && simulator_.carriage().pen_down()) {
        stops_ = true;
        return std::nullopt;
    }
    expects_movement_ = !question_.movement.empty();
    place_ = simulator_.carriage().pen_position();
    report_ = simulator_.carriage().report();
    return answer;
}

SetupAnswer Owner::look() {
    sim::Carriage& carriage = simulator_.carriage();
    const std::string& id = question_.id;
    if (question_.kind == SetupQuestion::Kind::height) return adjust_pen();
    if (id == "lift.seen") {
        if (carriage.report().lifts == report_.lifts) return {"still"};
        return {carriage.pen_down() ? "down" : "up"};
    }
    if (id.ends_with(".direction")) return {direction_of(jog_)};
    if (id.ends_with(".distance")) return {.number = std::round(norm(jog_))};
    if (id == "travel.width") return {.number = bed_.x};
    if (id == "travel.height") return {.number = bed_.y};
    if (id == "axes.middle") carriage.put_pen_at(bed_ / 2);
    if (id == "origin.place") {
        const auto names = [&](const char* word) {
            return question_.text.find(word) != std::string::npos;
        };
        carriage.put_pen_at({names("right") ? bed_.x : 0, names("upper") ? bed_.y : 0});
    }
    if (id == "test.draw") first_trace_ = carriage.traces().size();
    if (id == "test.hops") {
        // The last dashes are alike, unless the pen has dragged.
        const std::vector<Point> dash = carriage.traces().back().points;
        return {length(polyline(dash)) < 2.5 ? "clean" : "dragged"};
    }
    if (id.starts_with("test.backlash")) return {.number = read_vernier(id.ends_with("across"))};
    if (question_.kind == SetupQuestion::Kind::number) return {.number = to_ruler(measure())};
    return {};
}

SetupAnswer Owner::adjust_pen() {
    const bool touches = simulator_.carriage().pen_down();
    const auto nudged = [&](double steps) {
        return SetupAnswer{.number = std::clamp(question_.value + steps * question_.step,
                                                question_.lowest, question_.highest),
                           .adjusting = true};
    };
    if (question_.id != "pen.down") return touches ? nudged(1) : SetupAnswer{};
    if (!touches) return nudged(-2);
    return steps_on_paper_++ == 0 ? nudged(-2) : SetupAnswer{};
}

/// Between the corners of the square, which are the outermost ends of the longest lines.
double Owner::measure() const {
    std::vector<Point> ends;
    const std::vector<sim::Trace> traces = simulator_.carriage().traces();
    for (const sim::Trace& trace : std::span(traces).subspan(first_trace_)) {
        if (distance(trace.points.front(), trace.points.back()) < 30) continue;
        ends.push_back(trace.points.front());
        ends.push_back(trace.points.back());
    }
    REQUIRE(ends.size() == 8);
    const auto corner = [&](Point way) {
        return std::ranges::max(ends, {}, [&](Point end) { return dot(end, way); });
    };
    if (question_.id == "test.width") return distance(corner({-1, -1}), corner({1, -1}));
    if (question_.id == "test.height") return distance(corner({-1, -1}), corner({-1, 1}));
    if (question_.id == "test.diagonal.ac") return distance(corner({-1, -1}), corner({1, 1}));
    return distance(corner({1, -1}), corner({-1, 1}));
}

/// To half a number. The halves of a line are the strokes that end where another does.
double Owner::read_vernier(bool across) const {
    const Point row = across ? Point{1, 0} : Point{0, 1};
    const Point line{row.y, row.x};
    std::vector<Line> halves;
    const std::vector<sim::Trace> traces = simulator_.carriage().traces();
    for (const sim::Trace& trace : std::span(traces).subspan(first_trace_)) {
        const Line half{trace.points.front(), trace.points.back()};
        const double size = std::abs(dot(half.to - half.from, line));
        if (size > 3.6 && size < 6.5 && length(polyline(trace.points)) < size + 0.2) {
            halves.push_back(half);
        }
    }
    std::map<double, double> steps;  // By their place in the row.
    for (const Line& first : halves) {
        for (const Line& second : halves) {
            if (dot(first.to - first.from, line) > 0 && dot(second.to - second.from, line) < 0 &&
                distance(first.to, second.to) < 2.5) {
                steps[dot(second.to, row)] = dot(first.to - second.to, row);
            }
        }
    }
    REQUIRE(steps.size() == 11);
    const double first = steps.begin()->second;
    return std::max(0.0, std::round(2 * 10 * first / (first - steps.rbegin()->second)) / 2);
}

}  // namespace plotline::test
