#include "firmware-sim/rig/simulator.hpp"

#include <algorithm>
#include <utility>

#include "common/base/error.hpp"

namespace plotline::sim {
namespace {

using namespace std::chrono_literals;

constexpr char xon = 0x11;
constexpr char xoff = 0x13;

Time byte_time(const Machine& machine, const Controller& controller) {
    return controller.has_uart() ? from_seconds(machine.serial.byte_seconds()) : Time{2us};
}

Machine with_inverted_servo(Machine machine) {
    if (machine.pen.up == machine.pen.down && machine.gcode.pen_up == machine.gcode.pen_down) {
        throw UsageError(machine.name + " has no servo to invert",
                         "leave out --fault invert-servo");
    }
    std::swap(machine.pen.up, machine.pen.down);
    std::swap(machine.gcode.pen_up, machine.gcode.pen_down);
    return machine;
}

}  // namespace

Simulator::Simulator(const Machine& machine, const ControllerFactory& make_controller,
                     Faults faults)
    : carriage_(machine, faults.build),
      controller_(make_controller(
          faults.build.inverted_servo ? with_inverted_servo(machine) : machine, carriage_)),
      flow_(machine.serial.flow),
      faults_(std::move(faults)),
      dice_(faults_.seed),
      cutting_dice_(~faults_.seed),
      to_plotter_(byte_time(machine, *controller_), faults_.to_plotter, faults_.seed * 3 + 1),
      to_host_(byte_time(machine, *controller_), faults_.to_host, faults_.seed * 3 + 2) {
    std::stable_sort(faults_.incidents.begin(), faults_.incidents.end(),
                     [](const Incident& a, const Incident& b) { return a.at < b.at; });
}

void Simulator::open_port(bool dtr_rose) {
    connected_ = true;
    stopped_by_xoff_ = false;
    if (dtr_rose) to_plotter_.clear();
    std::string noise(faults_.startup_noise, 0);
    for (char& byte : noise) byte = static_cast<char>(dice_.below(256));
    if (flow_ == FlowControl::software) std::erase(noise, xoff);
    to_host_.put(noise, now_);
    controller_->port_opened(dtr_rose);
    carry_replies();
}

void Simulator::close_port() {
    connected_ = false;
    to_host_.clear();
}

void Simulator::send(std::string_view bytes) {
    if (connected_) to_plotter_.put(bytes, now_);
}

std::string Simulator::run_until(Time deadline) {
    // A host is woken for a burst of bytes, not for each one.
    constexpr Time gap_between_bursts = 2ms;
    std::string received;
    const bool was_connected = connected_;
    do {
        advance_to(std::max(now_, std::min(deadline, next_event())));
        if (to_host_.next_arrival() <= now_) {
            const char byte = to_host_.take();
            if (flow_ == FlowControl::software && (byte == xon || byte == xoff)) {
                stopped_by_xoff_ = byte == xoff;
            } else {
                received += byte;
            }
        }
        if (!received.empty() &&
            (to_host_.at_cut() || to_host_.next_arrival() > now_ + gap_between_bursts ||
             received.size() >= 64)) {
            break;
        }
    } while (now_ < deadline && connected_ == was_connected);
    return received;
}

void Simulator::settle() {
    const Time limit = now_ + 1h;
    while (busy() && now_ < limit) run_until(now_ + 10ms);
}

void Simulator::mend() {
    faults_ = {};
    to_plotter_.mend();
    to_host_.mend();
    while (now_ < frozen_until_) run_until(frozen_until_);
}

bool Simulator::busy() const {
    return controller_->busy() || now_ < frozen_until_ || to_host_.size() > 0 ||
           (to_plotter_.size() > 0 && input_flows());
}

bool Simulator::waits_for_host() const {
    return connected_ && controller_->needs_host() && to_plotter_.size() + to_host_.size() == 0;
}

bool Simulator::input_flows() const {
    return !stopped_by_xoff_ && controller_->accepts_input() &&
           (flow_ != FlowControl::hardware || controller_->clear_to_send());
}

Time Simulator::next_incident() const {
    if (faults_.incidents.empty() || carriage_.first_activity() == never) return never;
    return carriage_.first_activity() + faults_.incidents.front().at;
}

Time Simulator::next_event() const {
    const Time outside = std::min(to_host_.next_arrival(), next_incident());
    if (now_ < frozen_until_) return std::min(outside, frozen_until_);
    const Time own = controller_->next_event();
    return std::min({outside, own == never ? never : own + time_frozen_,
                     input_flows() ? to_plotter_.next_arrival() : never});
}

void Simulator::advance_to(Time moment) {
    const bool frozen = now_ < frozen_until_;
    if (frozen) time_frozen_ += moment - now_;
    if (frozen || !input_flows()) to_plotter_.hold_until(moment);
    now_ = moment;
    if (!frozen) {
        controller_->run_until(now_ - time_frozen_);
        if (to_plotter_.next_arrival() <= now_ && input_flows()) {
            controller_->receive(static_cast<std::uint8_t>(to_plotter_.take()));
        }
    }
    while (next_incident() <= now_) {
        apply(faults_.incidents.front());
        faults_.incidents.erase(faults_.incidents.begin());
    }
    carry_replies();
}

void Simulator::carry_replies() {
    const std::string reply = controller_->take_output();
    if (reply.empty() || !connected_ || dice_.happens(faults_.lost_reply)) return;
    const Time sent = dice_.happens(faults_.late_reply) ? now_ + faults_.lateness : now_;
    std::string_view rest = reply;
    while (rest.size() > 1 && cutting_dice_.happens(faults_.cut_reply)) {
        const std::size_t piece = 1 + cutting_dice_.below(static_cast<unsigned>(rest.size() - 1));
        to_host_.put(rest.substr(0, piece), sent);
        to_host_.cut();
        rest.remove_prefix(piece);
    }
    to_host_.put(rest, sent);
}

void Simulator::apply(const Incident& incident) {
    switch (incident.kind) {
        case Incident::Kind::stall: frozen_until_ = now_ + incident.length; break;
        case Incident::Kind::reset: controller_->reset(); break;
        case Incident::Kind::alarm: controller_->raise_alarm(); break;
        case Incident::Kind::button: controller_->press_button(); break;
        case Incident::Kind::disconnect:
            close_port();
            to_plotter_.clear();
            break;
    }
}

}  // namespace plotline::sim
