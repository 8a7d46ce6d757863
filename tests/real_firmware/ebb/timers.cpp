#include "tests/real_firmware/ebb/timers.hpp"

#include <algorithm>
#include <utility>

#include "tests/real_firmware/ebb/registers.hpp"

namespace plotline::rig {
namespace {

constexpr int timer1_on = 0x01;
constexpr int timer4_on = 0x04;
constexpr int timer1_period = 0x10000;

}  // namespace

void Timers::catch_up() {
    const auto elapsed = static_cast<int>(cpu_.cycles - std::exchange(counted_, cpu_.cycles));
    const auto count = [](int& timer, int ticks, int period, Pic18::Byte& flags, Pic18::Byte flag) {
        timer += ticks;
        if (timer < period) return;
        timer %= period;
        flags |= flag;
    };
    auto& ram = cpu_.ram;
    if (timer0_runs()) {
        timer0_prescaler_ += elapsed;
        const int ticks = std::max(0, timer0_prescaler_) >> timer0_prescale_bits();
        timer0_prescaler_ -= ticks << timer0_prescale_bits();
        count(timer0_, ticks, timer0_period(), ram[Pic18::intcon], 0x04);
    }
    if ((ram[sfr::t1con] & timer1_on) != 0) {
        count(timer1_, elapsed, timer1_period << timer1_prescale_bits(), ram[sfr::pir1], 0x01);
    }
    if ((ram[sfr::t4con] & timer4_on) != 0) {
        count(timer4_, elapsed, timer4_period(), ram[sfr::pir3], 0x08);
    }
}

Pic18::Cycles Timers::next_event() const {
    int left = timer1_period << timer1_prescale_bits();
    if ((cpu_.ram[sfr::t1con] & timer1_on) != 0) left -= timer1_;
    if ((cpu_.ram[sfr::t4con] & timer4_on) != 0) left = std::min(left, timer4_period() - timer4_);
    if (timer0_runs()) {
        const int ticks = std::max(0, timer0_period() - timer0_);
        left = std::min(left, (ticks << timer0_prescale_bits()) - timer0_prescaler_);
    }
    return counted_ + std::max(1, left);
}

// A count's high byte is a buffer, which goes to or from the timer along with the low byte.
Pic18::Byte Timers::read(int address) {
    if (address != sfr::tmr0l && address != sfr::tmr1l) return cpu_.ram[address];
    catch_up();
    const int timer = address == sfr::tmr0l ? timer0_ : timer1_ >> timer1_prescale_bits();
    cpu_.ram[address + 1] = static_cast<Pic18::Byte>(timer >> 8);
    return static_cast<Pic18::Byte>(timer);
}

void Timers::write(int address, Pic18::Byte value) {
    catch_up();
    cpu_.ram[address] = value;
    if (address == sfr::tmr1l) {
        timer1_ = (cpu_.ram[sfr::tmr1h] << 8 | value) << timer1_prescale_bits();
    }
    if (address == sfr::tmr0l) {
        timer0_ = (cpu_.ram[sfr::tmr0h] << 8 | value) % timer0_period();
        timer0_prescaler_ = -3;
    }
}

bool Timers::timer0_runs() const {
    return (cpu_.ram[sfr::t0con] & 0xa0) == 0x80;  // On, and from the instruction clock.
}

int Timers::timer0_prescale_bits() const {
    const int control = cpu_.ram[sfr::t0con];
    return (control & 0x08) != 0 ? 0 : (control & 7) + 1;
}

int Timers::timer0_period() const {
    return (cpu_.ram[sfr::t0con] & 0x40) != 0 ? 0x100 : 0x10000;
}

int Timers::timer1_prescale_bits() const {
    return cpu_.ram[sfr::t1con] >> 4 & 3;
}

int Timers::timer4_period() const {
    const int control = cpu_.ram[sfr::t4con];
    const int prescale = 1 << 2 * std::min(control & 3, 2);
    const int postscale = (control >> 3 & 15) + 1;
    return (cpu_.ram[sfr::pr4] + 1) * prescale * postscale;
}

}  // namespace plotline::rig
