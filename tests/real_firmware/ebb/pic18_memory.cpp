// How the PIC18 reaches its flash, its banked and indirect RAM, and its return stack.
#include <fmt/core.h>

#include "common/base/error.hpp"
#include "tests/real_firmware/ebb/pic18.hpp"

namespace plotline::rig {
namespace {

constexpr int first_peripheral = 0xf60;

[[noreturn]] void refuse_stack(int address) {
    throw DeviceError(fmt::format("the firmware's return stack ran over at {:x}", address),
                      "check that the image is for this board");
}

}  // namespace

int Pic18::fetch() {
    const int word = flash_[pc] | flash_[pc + 1] << 8;
    pc = (pc + 2) & (flash_size - 2);
    return word;
}

int Pic18::operand_address(int op) {
    const int offset = op & 0xff;
    if ((op & 0x100) != 0) return resolve_indirect(ram[bsr] << 8 | offset);
    return offset < 0x60 ? offset : resolve_indirect(0xf00 | offset);
}

/// Each of the three pointers is followed by five addresses that reach what it points to.
int Pic18::resolve_indirect(int address) {
    enum { plus_w = 3, pre_increment, post_decrement, post_increment };
    const int mode = address & 7;
    if (address < fsr2 || address > 0xfef || mode < plus_w) return address;
    const int fsr = address - mode + 1;
    int pointer = ram[fsr] | ram[fsr + 1] << 8;
    int target = pointer;
    switch (mode) {
        case plus_w: target += (ram[wreg] & 0x7f) - (ram[wreg] & 0x80); break;
        case pre_increment: target = ++pointer; break;
        case post_decrement: --pointer; break;
        case post_increment: ++pointer; break;
        default: break;
    }
    ram[fsr] = static_cast<Byte>(pointer);
    ram[fsr + 1] = static_cast<Byte>(pointer >> 8 & 15);
    return target & 0xfff;
}

Pic18::Byte Pic18::read(int address) {
    return address < first_peripheral ? ram[address] : read_register(address);
}

void Pic18::write(int address, int value) {
    if (address < first_peripheral || address == wreg) {
        ram[address] = static_cast<Byte>(value);
    } else {
        write_register(address, static_cast<Byte>(value));
    }
}

[[gnu::noinline]] Pic18::Byte Pic18::read_register(int address) {
    if (address < status) return peripherals_.read(address);
    if (address >= tos) return static_cast<Byte>(stack_[depth_] >> 8 * (address - tos));
    if (address == stkptr) return static_cast<Byte>(depth_);
    if (address != pcl) return ram[address];
    ram[pclath] = static_cast<Byte>(pc >> 8);
    ram[pclatu] = static_cast<Byte>(pc >> 16);
    return static_cast<Byte>(pc);
}

[[gnu::noinline]] void Pic18::write_register(int address, Byte value) {
    if (address < status || address == intcon || address == intcon2) end_ = cycles;
    if (address < status) {
        peripherals_.write(address, value);
    } else if (address >= tos) {
        const int shift = 8 * (address - tos);
        stack_[depth_] = (stack_[depth_] & ~(0xff << shift)) | value << shift;
    } else if (address == stkptr) {
        depth_ = value & 31;
    } else if (address == pcl) {
        jump(ram[pclatu] << 16 | ram[pclath] << 8 | value);
    } else {
        const bool four_bits =
            address == bsr || address == fsr0 + 1 || address == fsr1 + 1 || address == fsr2 + 1;
        ram[address] = four_bits ? value & 15 : value;
    }
}

void Pic18::push() {
    if (depth_ == 31) refuse_stack(pc);
    stack_[++depth_] = pc;
}

int Pic18::pop() {
    if (depth_ == 0) refuse_stack(pc);
    return stack_[depth_--];
}

}  // namespace plotline::rig
