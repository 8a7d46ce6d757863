// What HP-GL instructions mean: those of the HP 7475A that move the pen or answer a question.
// Its other instructions are accepted and do nothing.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "firmware-sim/dialects/hpgl/character_generator.hpp"
#include "firmware-sim/dialects/hpgl/mechanism.hpp"

namespace plotline::sim::hpgl {

/// As OE reports them.
enum class Fault {
    none = 0,
    unknown = 1,
    parameter_count = 2,
    range = 3,
    character_set = 5,
    lever_up = 8
};

class Graphics {
public:
    Graphics(const Machine& machine, Carriage& carriage, Mechanism& mechanism);

    /// As IN does.
    void initialize();

    /// Returns the reply, if the instruction has one.
    std::optional<std::string> execute(std::string_view name, std::span<const double> numbers,
                                       Time now);

    /// PU, PD, PA and PR act on each pair of numbers as it comes, so their lists have no limit.
    [[nodiscard]] static bool takes_points(std::string_view name);
    void begin_points(std::string_view name);
    void go_to(Point given, Time now);

    void letter(char byte, Time now);
    void fail(Fault fault);

    /// After waiting vectors have been dropped.
    void forget_commanded_position();

    bool lever_up = false;

private:
    static constexpr double usual_pattern_percent = 4;

    [[nodiscard]] std::optional<std::string> answer(std::string_view name);
    void set(std::string_view name, std::span<const double> numbers);
    void set_speed(std::span<const double> numbers);
    void choose_sheet(double paper_size);
    void set_style(std::string_view name, std::span<const double> numbers, Time now);
    void shape(std::string_view name, std::span<const double> numbers, Time now);
    void arc(Point centre, double degrees, double chord_degrees, Time now);

    // vectors.cpp
    void set_line_type(std::span<const double> numbers);
    void line(Point to, Time now);
    void vector(Point to, bool pen_down, Time now);
    void drive(Point to, bool pen_down);
    void set_pen(bool down);

    /// To the unturned plotter units, from the turned ones and from user units.
    [[nodiscard]] Affine turn() const;
    [[nodiscard]] Affine scaling() const;
    [[nodiscard]] bool counts(std::span<const double> numbers, std::size_t least, std::size_t most);

    const Machine machine_;
    Carriage& carriage_;
    Mechanism& mechanism_;
    std::string model_;
    Box limits_;  ///< Plotter units, as are the positions below.
    Box default_points_;

    Point position_;
    bool pen_down_ = false;
    bool relative_ = false;
    bool turned_ = false;
    Box scaling_points_;
    std::optional<Box> user_units_;
    CharacterGenerator letters_;
    std::optional<std::size_t> line_type_;
    double pattern_percent_ = usual_pattern_percent;
    double tenths_drawn_ = 0;  ///< Of the line type's pattern.
    Limits draw_;
    Fault fault_ = Fault::none;
    bool initialized_ = true;
};

}  // namespace plotline::sim::hpgl
