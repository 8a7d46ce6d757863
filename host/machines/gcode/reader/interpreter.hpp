// Turns G-code, of GRBL's or Marlin's kind, into steps, one at a time.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/machine/machine.hpp"
#include "host/machines/gcode/reader/step.hpp"
#include "host/machines/gcode/reader/words.hpp"

namespace plotline::machines::gcode {

/// A copy goes on from the same place, which is how to look ahead.
class Interpreter {
public:
    /// `text` is UTF-8 with LF line ends. It and the machine must outlive the interpreter.
    Interpreter(std::string_view text, std::string name, const Machine& machine)
        : text_(text), place_{text}, name_(std::move(name)), machine_(&machine) {}

    /// Valid until the next call; null at the end. Throws InputError, naming the line.
    [[nodiscard]] const Step* next();

    [[noreturn]] void reject(const std::string& cause, const std::string& remedy) const;

    [[nodiscard]] bool is_by_plotline() const { return text_.starts_with("; plotline, for "); }

    [[nodiscard]] std::optional<int> tool() const { return tool_; }

    /// What follows "; pen " and "; layer: " in the latest of the comments that plotline writes.
    [[nodiscard]] std::string_view pen_comment() const { return pen_comment_; }
    [[nodiscard]] std::string_view layer_comment() const { return layer_comment_; }

    /// What has had to be guessed so far, each with the first line that needed it.
    [[nodiscard]] const std::map<std::string, std::size_t>& guesses() const { return guesses_; }

    /// The first line that moves an axis that plotters lack, such as A; and the same for E.
    [[nodiscard]] std::optional<std::size_t> foreign_axis() const { return foreign_axis_; }
    [[nodiscard]] std::optional<std::size_t> extruder_axis() const { return extruder_axis_; }

private:
    struct Place {
        std::string_view rest;
        std::size_t line = 0;  ///< The number of the line before `rest`.
    };
    struct Subroutine {
        Place body;
        std::optional<Place> after;
    };
    struct Call {
        Place caller, body;
        long runs_left = 1;
    };

    // interpreter.cpp
    void read_line(std::string_view line);
    [[nodiscard]] bool read_whole_line_command(std::string_view bare);
    [[nodiscard]] bool read_macro(std::string_view bare);
    void run_outputs();
    void run_flow();
    void add_command(std::string text, std::optional<PenOutput> output = {}, double level = 0);
    Step& add(Step::Kind kind);
    void guess(const std::string& what) { guesses_.try_emplace(what, place_.line); }

    // subroutines.cpp
    [[nodiscard]] std::optional<std::string_view> next_line();
    [[nodiscard]] const std::map<double, Subroutine>& subroutines();
    void run_calls();
    void call();
    void end_program();

    // motion.cpp
    [[nodiscard]] std::optional<int> set_modes();
    void run_immediate(int command);
    void run_motion();
    [[nodiscard]] bool run_extruder();
    void set_offsets(bool as_position);
    void go_home(std::string by_switches);
    [[nodiscard]] std::vector<Segment> arc_to(Point target) const;
    [[nodiscard]] double coordinate(std::size_t axis) const;
    [[nodiscard]] Point pair(char first, char second) const;
    [[nodiscard]] Point here() const { return {position_[0], position_[1]}; }

    std::string_view text_;
    Place place_;
    std::string name_;
    const Machine* machine_;
    std::string bare_;
    Words words_;
    std::vector<Step> steps_;
    std::size_t steps_taken_ = 0;

    std::shared_ptr<const std::map<double, Subroutine>> subroutines_;
    std::vector<Call> calls_;
    std::size_t called_lines_ = 0;

    std::array<double, 3> position_{};
    std::array<double, 3> offset_{};
    bool z_known_ = false;
    bool xy_known_ = false;
    double extruded_ = 0;
    bool relative_extruder_ = false;
    int motion_ = 0;  ///< In tenths, as are all commands here.
    int plane_ = 170;
    double unit_ = 1;
    bool relative_ = false;
    bool absolute_centres_ = false;
    double speed_ = 0;
    int spindle_ = 50;
    std::optional<double> power_;
    std::optional<int> tool_;

    std::string_view pen_comment_, layer_comment_;
    std::map<std::string, std::size_t> guesses_;
    std::optional<std::size_t> foreign_axis_, extruder_axis_;
};

}  // namespace plotline::machines::gcode
