// Takes HP-GL from the plotter's buffer, one byte at a time.
#pragma once

#include <vector>

#include "firmware-sim/dialects/hpgl/graphics.hpp"

namespace plotline::sim::hpgl {

class Parser {
public:
    explicit Parser(Graphics& graphics) : graphics_(graphics) {}

    /// Returns the reply, if the byte ends an instruction that has one.
    std::optional<std::string> take(char byte, Time now);

    /// True if the instruction in hand can be answered only once the pen has stopped.
    [[nodiscard]] bool awaits_rest() const { return name_ == "OA"; }

    /// Forgets the instruction in hand.
    void abort();

    /// As after a restart.
    void reset();

private:
    void begin_instruction();
    void end_number(Time now);
    std::optional<std::string> end_instruction(Time now);

    static constexpr char end_of_text = 3;

    Graphics& graphics_;
    std::string name_;
    std::string digits_;
    std::vector<double> numbers_;
    char label_end_ = end_of_text;
};

}  // namespace plotline::sim::hpgl
