// Follows a file's instructions as a plotter would.
#pragma once

#include <set>

#include "host/machines/hpgl/reader/lettering.hpp"

namespace plotline::machines::hpgl {

class Interpreter {
public:
    explicit Interpreter(const Frame& frame) : initial_frame_(frame), frame_(frame) {}

    void obey(const Instruction& instruction);

    Sheet sheet;
    std::set<std::string> unknown;    ///< Instructions that were passed over.
    std::set<std::string> malformed;  ///< Those with impossible parameters, which a plotter skips.
    bool guessed_scale = false;

private:
    struct Fill {
        int type = 1;
        double spacing = 0;  ///< Plotter units; zero for the default.
        double degrees = 0;
        double pen_thickness = 0.3;
    };

    [[nodiscard]] bool dispatch(const Instruction& instruction);
    void restore_defaults(bool initialize);
    [[nodiscard]] bool plot(const Instruction& instruction);
    [[nodiscard]] bool curve(const Instruction& instruction);
    [[nodiscard]] bool figure(const Instruction& instruction);
    [[nodiscard]] bool set(const Instruction& instruction);
    void polygon(const Instruction& instruction);
    [[nodiscard]] bool pass_on(const Instruction& instruction);

    [[nodiscard]] Point point(const Instruction& instruction, std::size_t index,
                              bool relative) const;
    [[nodiscard]] Path arc(Point from, Point centre, double degrees, double chord) const;
    void move(const Segment& segment);
    void fill(std::span<const Path> loops);

    Frame initial_frame_;
    Frame frame_;
    Lettering lettering_;
    Fill fill_;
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
