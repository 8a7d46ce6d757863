// A machine's millimetres and seconds, in the whole numbers of the step protocol.
#pragma once

#include "common/machine/machine.hpp"
#include "common/protocol/message.hpp"

namespace plotline::machines::step {

class Scale {
public:
    /// Throws InputError for a machine too slow for the firmware's arithmetic.
    explicit Scale(const Machine& machine);

    [[nodiscard]] const protocol::Setup& setup() const { return setup_; }
    [[nodiscard]] const protocol::HopSetup& hop_setup() const { return hop_setup_; }

    /// What full speed means with the pen down or up, in mm/s.
    [[nodiscard]] double top_speed(bool drawing) const { return drawing ? draw_top_ : travel_top_; }

    /// For a stretch of path this long, over which the busier motor ideally makes so many steps.
    [[nodiscard]] std::uint16_t pitch(double length, double steps) const;

private:
    double unit_mm_;
    double longest_step_mm_;
    double draw_top_;
    double travel_top_;
    protocol::Setup setup_;
    protocol::HopSetup hop_setup_;
};

}  // namespace plotline::machines::step
