#include "firmware-sim/dialects/dialects.hpp"

#include <map>

namespace plotline::sim {

std::unique_ptr<Controller> make_controller(const Machine& machine, Carriage& carriage) {
    static const std::map<Family, MakeController*> dialects{
        {Family::step, make_step_controller},     {Family::grbl, make_grbl_controller},
        {Family::marlin, make_marlin_controller}, {Family::ebb, make_ebb_controller},
        {Family::hpgl, make_hpgl_controller},
    };
    return dialects.at(machine.family)(machine, carriage);
}

}  // namespace plotline::sim
