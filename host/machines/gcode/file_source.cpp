#include "host/machines/gcode/file_source.hpp"

#include <algorithm>
#include <utility>

#include "host/machines/gcode/reader/edge.hpp"

namespace plotline::machines::gcode {

FileSource::FileSource(std::string_view text, PenLevels lift, const Machine& machine, Point here,
                       PlotPosition from, bool past_stop)
    : CommandSource(machine, here, from),
      file_(text, "the program", machine),
      lift_(lift),
      pen_(lift),
      to_bed_(machine.travel.to_bed()),
      reach_(machine.travel.to_device()(machine.travel.bed())) {
    seek(from, past_stop);
}

void FileSource::seek(PlotPosition from, bool past_stop) {
    while (pen_.ink_end() < from) {
        const Step* step = file_.next();
        if (step == nullptr) break;
        const PlotPosition before = pen_.ink_end();
        const bool draws = pen_.follow(*step).draws;
        skip(*step);
        if (draws && pen_.ink_end() > from) {
            half_drawn_ = *step;
            half_drawn_mm_ = from.along - before.along;
            place_ = point_at(step->path, parameter_at(step->path, half_drawn_mm_));
        }
        // The stop that ended the last stroke may be the very one that is still to be made.
        if (step->kind == Step::Kind::stop && pen_.ink_end() >= from && !past_stop &&
            what_comes_first() == Ahead::stroke) {
            break_ = Break::stop;
        }
    }
    while (past_stop && what_comes_first() == Ahead::stop) {
        const Step& step = *file_.next();
        pen_.follow(step);
        skip(step);
    }
    if (!half_drawn_) ink_end_ = std::max(ink_end_, pen_.ink_end());
}

void FileSource::skip(const Step& step) {
    place_ = finish(step.path);
    if (step.output) outputs_.insert_or_assign(*step.output, step);
    if (step.kind == Step::Kind::home) outputs_.erase(lift_.output);
}

FileSource::Ahead FileSource::what_comes_first() const {
    Interpreter file = file_;
    PenFollower pen = pen_;
    while (const Step* step = file.next()) {
        if (step->kind == Step::Kind::stop) return Ahead::stop;
        if (pen.follow(*step).begins_stroke) return Ahead::stroke;
    }
    return Ahead::end;
}

void FileSource::go_on(Point here) {
    here_ = as_printed(here);
    break_.reset();
}

bool FileSource::compose() {
    if (break_) return false;
    if (std::exchange(resuming_, false)) {
        resume();
    } else if (const Step* step = file_.next()) {
        perform(*step);
    } else {
        pen_.follow({Step::Kind::home});
        lift_if_down();
        ink_end_ = std::max(ink_end_, pen_.ink_end());
        break_ = Break::end;
    }
    return true;
}

void FileSource::resume() {
    // A pen that the file has lifted only a little must not cross the sheet so.
    const auto height = outputs_.find(lift_.output);
    const bool is_low = height != outputs_.end() && ink_end_.stroke > 0 &&
                        (height->second.level - lift_.up) * (lift_.down - lift_.up) > 0;
    if (pen_.down() || is_low) return_to(place_);
    for (const auto& [output, step] : outputs_) {
        if (output != PenOutput::z) add(Command::Kind::command).text = step.text;
    }
    if (const auto z = outputs_.find(PenOutput::z); z != outputs_.end()) {
        Command& command = add(Command::Kind::move);
        command.z = z_ = z->second.level;
        command.speed = speed_of(z->second);
    }
    lowered_ = pen_.down();
    if (lowered_) add(Command::Kind::dwell).seconds = machine_.pen.down_delay;
    if (half_drawn_) perform_move(*std::exchange(half_drawn_, std::nullopt), true, half_drawn_mm_);
}

void FileSource::perform(const Step& step) {
    const bool was_down = pen_.down();
    const bool draws = pen_.follow(step).draws;
    if (step.kind == Step::Kind::home || step.kind == Step::Kind::stop) skip(step);
    if (step.output) outputs_.insert_or_assign(*step.output, step);
    // After a pause the carriage may be anywhere. A straight travel puts that right by itself.
    const bool travels =
        step.crosses_paper() && !draws && !was_down && std::holds_alternative<Line>(step.path);
    if (!travels && (pen_.down() || step.crosses_paper())) return_to(start(step.path));
    switch (step.kind) {
        case Step::Kind::move: perform_move(step, draws, 0); break;
        case Step::Kind::dwell: add(Command::Kind::dwell).seconds = step.seconds; break;
        case Step::Kind::command: add(Command::Kind::command).text = step.text; break;
        case Step::Kind::home:
            lift_if_down();
            homing_command_ = step.text;
            if (step.text.empty()) add_travel(as_printed(finish(step.path)));
            if (!step.text.empty()) break_ = Break::homing;
            break;
        case Step::Kind::stop:
            // One stop between two strokes is enough, and the last is where the file has parked.
            if (pen_.ink_end().stroke == 0 || what_comes_first() != Ahead::stroke) break;
            lift_if_down();
            break_ = Break::stop;
            resuming_ = pen_.down();
            break;
    }
    lowered_ = pen_.down() && !break_;
    ink_end_ = std::max(ink_end_, pen_.ink_end());
}

void FileSource::perform_move(const Step& step, bool draws, double from) {
    PathOptions options{.speed = speed_of(step), .draws = draws};
    if (step.output) {
        options.z = {z_.value_or(step.level), step.level};
        z_ = step.level;
    }
    Segment path = from > 0 ? slice(step.path, parameter_at(step.path, from), 1) : step.path;
    if (!step.crosses_paper()) {
        path = Line{here_, here_};
    } else if (!options.draws && std::holds_alternative<Line>(path)) {
        path = Line{here_, finish(path)};
    }
    Path on_bed = step.crosses_paper() ? brought_within(Path{{path}}, reach_) : Path{{path}};
    transform(on_bed, to_bed_);
    add_path(on_bed, options);
}

void FileSource::return_to(Point place) {
    constexpr double rounding = 0.002;
    place = brought_within(place, reach_);
    if (distance(here_, place) < rounding) return;
    add_travel(as_printed(place));
    add(Command::Kind::dwell);  // M280 would not wait for the travel.
}

void FileSource::lift_if_down() {
    if (!std::exchange(lowered_, false)) return;
    add(Command::Kind::lift);
    z_.reset();
}

double FileSource::speed_of(const Step& step) const {
    const Motion& motion = machine_.motion;
    if (step.rapid && machine_.family == Family::grbl && std::holds_alternative<Line>(step.path)) {
        return 0;
    }
    return step.speed > 0 ? step.speed : step.rapid ? motion.travel.speed : motion.draw.speed;
}

}  // namespace plotline::machines::gcode
