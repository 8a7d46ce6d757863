#include "host/machines/hpgl/reader/interpreter.hpp"

#include <algorithm>
#include <utility>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::machines::hpgl {
namespace {

/// Queries, and what has no bearing on where a pen draws.
constexpr std::string_view without_effect =
    "AP AS BP CO CR CV DC DT EC FR FS GM IM LA MC MG MT NP NR OA OC OD OE OF OH OI OO OP OS "
    "OT OW PP PS PW QL RP SD AD ST TR VA VN WD WU";

}  // namespace

void Interpreter::obey(const Instruction& instruction) {
    constexpr double largest = 1 << 30;
    for (const double number : instruction.numbers) {
        if (!(std::abs(number) <= largest)) {
            throw InputError("a number is beyond the range of HP-GL",
                             "check the program that wrote it");
        }
    }
    if (!dispatch(instruction)) malformed.insert(instruction.name);
}

bool Interpreter::dispatch(const Instruction& instruction) {
    if (instruction.is("PU PD PA PR")) return plot(instruction);
    if (instruction.is("AA AR AT RT BZ BR")) return curve(instruction);
    if (instruction.is("CI EA ER EW RA RR WG")) return figure(instruction);
    if (instruction.is("IP IR SC RO")) return frame_.set(instruction);
    if (instruction.is("SP PC IW FT PT CT TL")) return set(instruction);
    if (instruction.is("LT UL")) return line_type_.set(instruction);
    if (instruction.is("VS SL CS CA SS SA") && !pass_on(instruction)) return false;
    if (instruction.is("SR") && !frame_.has_own_points()) guessed_letter_size = true;
    if (instruction.is(LabelStyle::instructions)) return lettering_.style.set(instruction);
    if (instruction.is("IN DF")) {
        restore_defaults(instruction.is("IN"));
    } else if (instruction.is("PM EP FP")) {
        polygon(instruction);
    } else if (instruction.is("XT YT")) {
        tick(instruction);
    } else if (instruction.is("PG AF AH")) {
        sheet.new_page();
        pen_down_ = false;
    } else if (instruction.is(Lettering::instructions)) {
        at_ = lettering_.obey(instruction, at_, frame_, sheet);
    } else if (instruction.is("PE")) {
        const bool was_relative = relative_;
        for (const Instruction& plain : decode_polyline(instruction)) obey(plain);
        relative_ = was_relative;
    } else if (!instruction.is(without_effect) && !instruction.is("VS")) {
        unknown.insert(instruction.name);
    }
    return true;
}

void Interpreter::restore_defaults(bool initialize) {
    if (initialize) {
        frame_ = initial_frame_;
        pen_down_ = false;
        sheet.lift();
    }
    frame_.stop_scaling();
    sheet.window.reset();
    lettering_ = {};
    line_type_ = {};
    fill_ = {};
    tick_ = usual_tick;
    relative_ = chord_is_distance_ = in_polygon_ = false;
    for (const std::string& name : std::exchange(passed_on_, {})) {
        sheet.pass_through((name == "SA" ? "SS" : name) + ';');
    }
}

/// What a plotter would refuse is left out, since its error would stop the plot.
bool Interpreter::pass_on(const Instruction& instruction) {
    constexpr double largest_decimal = 127.9999;
    constexpr double fastest = 96;  // cm/s. The 7470A refuses more.
    std::string text = instruction.name;
    // VS for one pen is more than every plotter takes.
    if (!instruction.numbers.empty() && !instruction.is("SS SA")) {
        const double number = instruction.numbers[0];
        if (std::abs(number) > largest_decimal || (number < 0 && !instruction.is("SL"))) {
            return false;
        }
        text += decimal(instruction.is("VS") ? std::min(number, fastest) : number, 4);
    }
    sheet.pass_through(text + ';');
    passed_on_.insert(instruction.name);
    return true;
}

bool Interpreter::set(const Instruction& instruction) {
    const std::vector<double>& given = instruction.numbers;
    const auto whole = [&](std::size_t index) {
        return static_cast<int>(instruction.number(index, 0));
    };
    if (instruction.is("SP")) {
        if (whole(0) < 0) return false;
        sheet.pen = whole(0);
    } else if (instruction.is("PC") && given.size() >= 4) {
        const auto part = [&](std::size_t index) {
            return static_cast<std::uint8_t>(std::clamp(whole(index), 0, 255));
        };
        sheet.colors[whole(0)] = {part(1), part(2), part(3)};
    } else if (instruction.is("IW")) {
        if (!given.empty() && given.size() < 4) return false;
        sheet.window.reset();
        if (given.empty()) return true;
        // HP's pen plotters take the window in plotter units, whatever the scale.
        sheet.window.emplace();
        for (const int i : {0, 2}) sheet.window->add(frame_.turn()(Point{given[i], given[i + 1]}));
    } else if (instruction.is("FT")) {
        fill_.type = given.empty() ? 1 : whole(0);
        if (given.size() > 1) fill_.spacing = norm(frame_.from_user().vector({given[1], 0}));
        fill_.degrees = instruction.number(2, given.empty() ? 0 : fill_.degrees);
    } else if (instruction.is("PT")) {
        fill_.pen_thickness = std::clamp(instruction.number(0, Fill{}.pen_thickness), 0.1, 5.0);
    } else if (instruction.is("TL")) {
        tick_ = given.empty() ? usual_tick : Point{given[0], instruction.number(1, 0)};
    } else if (instruction.is("CT")) {
        chord_is_distance_ = whole(0) == 1;
    }
    return true;
}

}  // namespace plotline::machines::hpgl
