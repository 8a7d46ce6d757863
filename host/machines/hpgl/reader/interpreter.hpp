// Follows a file's instructions as a plotter would.
#pragma once

#include <set>

#include "host/machines/hpgl/reader/lettering.hpp"
#include "host/machines/hpgl/reader/line_type.hpp"

namespace plotline::machines::hpgl {

class Interpreter {
public:
    explicit Interpreter(const Frame& frame) : initial_frame_(frame), frame_(frame) {}

    void obey(const Instruction& instruction);

    Sheet sheet;
    std::set<std::string> unknown;    ///< Instructions that were passed over.
    std::set<std::string> malformed;  ///< Those with impossible parameters, which a plotter skips.
    bool guessed_scale = false;
    bool guessed_letter_size = false;
    Box visited;  ///< By lines and travel.

private:
    static constexpr Point usual_tick{0.5, 0.5};

    struct Fill {
        int type = 1;
        double spacing = 0;  ///< Plotter units; zero for the default.
        double degrees = 0;
        double pen_thickness = 0.3;
    };

    // interpreter.cpp
    [[nodiscard]] bool dispatch(const Instruction& instruction);
    void restore_defaults(bool initialize);
    [[nodiscard]] bool set(const Instruction& instruction);
    [[nodiscard]] bool pass_on(const Instruction& instruction);

    // shapes.cpp
    [[nodiscard]] bool plot(const Instruction& instruction);
    [[nodiscard]] bool curve(const Instruction& instruction);
    [[nodiscard]] bool figure(const Instruction& instruction);
    void polygon(const Instruction& instruction);
    void tick(const Instruction& instruction);
    [[nodiscard]] Point point(const Instruction& instruction, std::size_t index,
                              bool relative) const;
    [[nodiscard]] Path arc(Point from, Point centre, double degrees, double chord) const;
    void move(const Segment& segment);
    void fill(std::span<const Path> loops);

    Frame initial_frame_;
    Frame frame_;
    Lettering lettering_;
    LineType line_type_;
    Fill fill_;
    Point tick_ = usual_tick;  ///< On each side of the axis, in percent of the way from P1 to P2.
    Point at_;
    bool pen_down_ = false;
    bool relative_ = false;
    bool chord_is_distance_ = false;
    bool in_polygon_ = false;
    bool loop_open_ = false;
    std::vector<Path> loops_;
    std::set<std::string> passed_on_;
};

}  // namespace plotline::machines::hpgl
