#include "host/machines/correction.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/geometry/turning_points.hpp"
#include "host/machines/itinerary.hpp"

namespace plotline::machines {

/// Where the two axes have the pen, and on which side of their play the motors are.
class Correction::Slides {
public:
    explicit Slides(const Travel& travel) : at_(travel.origin) {
        play_.add(Point{});
        play_.add(travel.take_up());
    }

    /// Neither axis may reverse on the way.
    void move_to(Point target) {
        // Less than a step. Without it, rounding in a level line would rattle the other axis.
        constexpr double least_reversal = 0.005;
        for (const auto axis : {&Point::x, &Point::y}) {
            const double way = target.*axis - at_.*axis;
            const double slack = (way > 0 ? play_.max : play_.min).*axis;
            if (slack != slack_.*axis && std::abs(way) < least_reversal) continue;
            slack_.*axis = slack;
            at_.*axis = target.*axis;
        }
    }

    void follow_motors_to(Point motors) {
        at_ = {std::clamp(at_.x, motors.x - play_.max.x, motors.x - play_.min.x),
               std::clamp(at_.y, motors.y - play_.max.y, motors.y - play_.min.y)};
        slack_ = motors - at_;
    }

    [[nodiscard]] Point slack() const { return slack_; }

private:
    Box play_;
    Point at_;
    Point slack_;
};

bool needs_correction(const Travel& travel) {
    return travel.pen_offset != Point{} || travel.scale != Point{1, 1} || travel.skew != 0 ||
           travel.backlash != Point{} || travel.knife.fitted();
}

Correction::Correction(const Plot& plot, const Machine& machine) : drawing_(&plot) {
    correct(machine);
}

Correction::Correction(const Job& job) : drawing_(&job.plot) {
    if (!job.program) correct(job.machine);
}

void Correction::correct(const Machine& machine) {
    Travel axes = machine.travel;
    const Knife knife = std::exchange(axes.knife, {});
    if (knife.fitted()) knife_.emplace(*drawing_, knife);
    const auto is_offset = [](const Pass& pass) { return pass.pen.offset != Point{}; };
    if (!needs_correction(axes) && std::ranges::none_of(drawing_->passes, is_offset)) {
        return;
    }
    take_up_ = machine.travel.take_up();
    const Itinerary itinerary(*drawing_, machine);
    Slides slides(machine.travel);
    corrected_ = holders_plot();
    for (std::size_t pass = 0; pass < drawing_->passes.size(); ++pass) {
        for (const Point place : itinerary.before(pass).places(machine)) {
            slides.follow_motors_to(place);
        }
        const Affine to_slides = machine.travel.to_pen().inverse() *
                                 Affine::translation(-drawing_->passes[pass].pen.offset);
        for (Path& stroke : corrected_->passes[pass].strokes) {
            stroke = correct(stroke, to_slides, slides);
        }
    }
}

Path Correction::correct(const Path& stroke, const Affine& to_slides, Slides& slides) {
    slides.move_to(to_slides(start(stroke)));
    Point motors = to_slides(start(stroke)) + slides.slack();
    std::vector<Knot>& knots = knots_.emplace_back(1, Knot{.slack = slides.slack()});
    Path path;
    const auto add = [&](const Segment& driven, double drawn_length) {
        path.segments.push_back(driven);
        motors = finish(driven);
        const Knot last = knots.back();
        knots.push_back({last.drawn + drawn_length, last.driven + length(driven), slides.slack()});
    };
    const auto add_piece = [&](const Segment& drawn) {
        const Point slack_before = slides.slack();
        slides.move_to(to_slides(finish(drawn)));
        Segment driven = transformed(drawn, Affine::translation(slides.slack()) * to_slides);
        if (slides.slack() != slack_before) add(Line{motors, start(driven)}, 0);
        std::visit([&](auto& curve) { curve.from = motors; }, driven);
        add(driven, length(drawn));
    };
    for (const Segment& segment : stroke.segments) {
        cancellation_point();
        double done = 0;
        if (take_up_ != Point{}) {
            for (const double turn : turning_points(transformed(segment, to_slides))) {
                constexpr double sliver = 1e-6;
                if (turn < done + sliver || turn > 1 - sliver) continue;
                add_piece(slice(segment, std::exchange(done, turn), turn));
            }
        }
        add_piece(done == 0 ? segment : slice(segment, done, 1));
    }
    return path;
}

PlotPosition Correction::convert(PlotPosition position, double Knot::*from,
                                 double Knot::*to) const {
    if (position.stroke >= knots_.size() || position.along <= 0) return position;
    const std::vector<Knot>& knots = knots_[position.stroke];
    const auto next = std::ranges::lower_bound(knots, position.along, {}, from);
    if (next == knots.end()) {
        return {position.stroke, knots.back().*to + (position.along - knots.back().*from)};
    }
    const Knot& first = *(next - 1);
    const double share = (position.along - first.*from) / ((*next).*from - first.*from);
    return {position.stroke, std::lerp(first.*to, (*next).*to, share)};
}

PlotPosition Correction::to_carriage(PlotPosition in_drawing) const {
    return convert(knife_ ? knife_->to_holder(in_drawing) : in_drawing, &Knot::drawn,
                   &Knot::driven);
}

PlotPosition Correction::to_drawing(PlotPosition of_carriage) const {
    const PlotPosition of_holder = convert(of_carriage, &Knot::driven, &Knot::drawn);
    return knife_ ? knife_->to_drawing(of_holder) : of_holder;
}

std::optional<Point> Correction::run_up(PlotPosition in_drawing) const {
    if (take_up_ == Point{} || in_drawing.stroke >= knots_.size()) return std::nullopt;
    const std::vector<Knot>& knots = knots_[in_drawing.stroke];
    const double along = (knife_ ? knife_->to_holder(in_drawing) : in_drawing).along;
    const Knot& piece =
        *std::ranges::lower_bound(knots.begin(), knots.end() - 1, along, {}, &Knot::drawn);
    const Point motors =
        point_along(StrokeIndex(plot())[in_drawing.stroke], to_carriage(in_drawing).along);
    // The other end of the play, which the pen's reach leaves room for.
    return motors + take_up_ - piece.slack * 2;
}

}  // namespace plotline::machines
