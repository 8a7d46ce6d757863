// The PIC18's instructions. Mnemonics are the data sheet's.
#include "tests/real_firmware/ebb/pic18.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/base/error.hpp"

namespace plotline::rig {
namespace {

[[noreturn]] void refuse_instruction(int op, int address) {
    throw DeviceError(fmt::format("the firmware ran the instruction {:04x} at {:x}", op, address),
                      "check that the image is for a PIC18 without the extended instruction set");
}

}  // namespace

Pic18::Pic18(std::vector<Byte> flash, Peripherals& peripherals)
    : flash_(std::move(flash)), peripherals_(peripherals) {
    flash_.resize(flash_size, 0xff);
}

[[gnu::flatten]] void Pic18::run_until(Cycles end) {
    for (end_ = end; cycles < end_; ++cycles) execute(fetch());
}

void Pic18::interrupt(InterruptEnable priority, int vector) {
    push();
    save_shadows();
    ram[intcon] &= static_cast<Byte>(~priority);
    pc = vector;
    cycles += 3;
}

void Pic18::execute(int op) {
    switch (op >> 12) {
        case 0:
            if (op < 0x200) return execute_control(op);
            return op < 0x800 ? execute_arithmetic(op) : execute_literal(op);
        case 1:
        case 2:
        case 3:
        case 4:
        case 5: return execute_arithmetic(op);
        case 6: return execute_compare_or_store(op);
        case 12: {  // MOVFF
            const Byte value = read(resolve_indirect(op & 0xfff));
            write(resolve_indirect(fetch() & 0xfff), value);
            ++cycles;
            return;
        }
        case 13:  // BRA, RCALL
            if ((op & 0x800) != 0) push();
            return jump(pc + 2 * ((op & 0x3ff) - (op & 0x400)));
        case 14: return execute_branch(op);
        case 15: return;  // The second word of an instruction that was skipped.
        default: return execute_bit(op);
    }
}

void Pic18::execute_control(int op) {
    if (op >= 0x100) return write(bsr, op);  // MOVLB
    if (op >= 8 && op < 16) return read_table(op);
    if (op == 0 || op == 3 || op == 4) return;  // NOP, SLEEP, CLRWDT
    if (op == 5) return push();
    if (op == 6) return void(pop());
    if (op < 0x10 || op > 0x13) refuse_instruction(op, pc - 2);
    if (op < 0x12) {  // RETFIE, and else RETURN
        const bool was_high = (ram[intcon] & high_priority) == 0;
        write(intcon, ram[intcon] | (was_high ? high_priority : low_priority));
    }
    if ((op & 1) != 0) {
        ram[wreg] = shadows_[0];
        ram[status] = shadows_[1];
        ram[bsr] = shadows_[2];
    }
    jump(pop());
}

/// TBLRD. TBLWT only moves the pointer.
void Pic18::read_table(int op) {
    enum { post_increment = 1, post_decrement, pre_increment };
    int pointer = ram[tblptr] | ram[tblptr + 1] << 8 | ram[tblptr + 2] << 16;
    if ((op & 3) == pre_increment) ++pointer;
    if (op < 12) ram[tablat] = flash_[pointer % flash_size];
    if ((op & 3) == post_increment) ++pointer;
    if ((op & 3) == post_decrement) --pointer;
    ram[tblptr] = static_cast<Byte>(pointer);
    ram[tblptr + 1] = static_cast<Byte>(pointer >> 8);
    ram[tblptr + 2] = static_cast<Byte>(pointer >> 16 & 0x3f);
    ++cycles;
}

void Pic18::execute_literal(int op) {
    const auto literal = static_cast<Byte>(op);
    Byte& w = ram[wreg];
    switch (op >> 8) {
        case 8: w = add(literal, w ^ 0xff, 1); break;  // SUBLW
        case 9: w = with_flags(w | literal); break;    // IORLW
        case 10: w = with_flags(w ^ literal); break;   // XORLW
        case 11: w = with_flags(w & literal); break;   // ANDLW
        case 12: jump(pop()); [[fallthrough]];         // RETLW
        case 14: w = literal; break;                   // MOVLW
        case 13: multiply(literal); break;             // MULLW
        default: w = add(w, literal, 0);               // ADDLW
    }
}

void Pic18::execute_arithmetic(int op) {
    const int address = operand_address(op);
    const int f = read(address);
    const int w = ram[wreg];
    const int c = ram[status] & carry;
    const auto put = [&](int result) { write((op & 0x200) != 0 ? address : wreg, result); };
    const auto count = [&](int step, bool skips_at_zero) {
        put(f + step);
        skip_if((static_cast<Byte>(f + step) == 0) == skips_at_zero);
    };
    switch (op >> 10) {
        case 0: return multiply(f);                                          // MULWF
        case 1: return put(add(f, 0xff, 0));                                 // DECF
        case 4: return put(with_flags(w | f));                               // IORWF
        case 5: return put(with_flags(w & f));                               // ANDWF
        case 6: return put(with_flags(w ^ f));                               // XORWF
        case 7: return put(with_flags(~f));                                  // COMF
        case 8: return put(add(w, f, c));                                    // ADDWFC
        case 9: return put(add(w, f, 0));                                    // ADDWF
        case 10: return put(add(f, 1, 0));                                   // INCF
        case 11: return count(-1, true);                                     // DECFSZ
        case 12: return put(rotated_through_carry(f >> 1 | c << 7, f & 1));  // RRCF
        case 13: return put(rotated_through_carry(f << 1 | c, f >> 7));      // RLCF
        case 14: return put(f << 4 | f >> 4);                                // SWAPF
        case 15: return count(1, true);                                      // INCFSZ
        case 16: return put(with_flags(f >> 1 | f << 7));                    // RRNCF
        case 17: return put(with_flags(f << 1 | f >> 7));                    // RLNCF
        case 18: return count(1, false);                                     // INFSNZ
        case 19: return count(-1, false);                                    // DCFSNZ
        case 20: return put(with_flags(f));                                  // MOVF
        case 21: return put(add(w, f ^ 0xff, c));                            // SUBFWB
        case 22: return put(add(f, w ^ 0xff, c));                            // SUBWFB
        default: return put(add(f, w ^ 0xff, 1));                            // SUBWF
    }
}

void Pic18::execute_compare_or_store(int op) {
    const int address = operand_address(op);
    const int w = ram[wreg];
    switch (op >> 9 & 7) {
        case 0: return skip_if(read(address) < w);   // CPFSLT
        case 1: return skip_if(read(address) == w);  // CPFSEQ
        case 2: return skip_if(read(address) > w);   // CPFSGT
        case 3: return skip_if(read(address) == 0);  // TSTFSZ
        case 4: return write(address, 0xff);         // SETF
        case 5:                                      // CLRF
            write(address, 0);
            ram[status] |= zero;
            return;
        case 6: return write(address, add(0, read(address) ^ 0xff, 1));  // NEGF
        default: return write(address, w);                               // MOVWF
    }
}

void Pic18::execute_bit(int op) {
    const int address = operand_address(op);
    const int bit = 1 << (op >> 9 & 7);
    const int f = read(address);
    switch (op >> 12) {
        case 7: return write(address, f ^ bit);   // BTG
        case 8: return write(address, f | bit);   // BSF
        case 9: return write(address, f & ~bit);  // BCF
        case 10: return skip_if((f & bit) != 0);  // BTFSS
        default: return skip_if((f & bit) == 0);  // BTFSC
    }
}

void Pic18::execute_branch(int op) {
    const int kind = op >> 8 & 15;
    if (kind < 8) {  // BZ, BNZ, BC, BNC, BOV, BNOV, BN, BNN
        static constexpr std::array<Byte, 4> flags{zero, carry, overflow, negative};
        const bool set = (ram[status] & flags[kind / 2]) != 0;
        if (set == (kind % 2 == 0)) jump(pc + 2 * ((op & 0x7f) - (op & 0x80)));
        return;
    }
    if (kind < 12) refuse_instruction(op, pc - 2);
    const int second = fetch();
    if (kind == 14) {  // LFSR
        const int pointer = fsr0 - 8 * (op >> 4 & 3);
        ram[pointer] = static_cast<Byte>(second);
        ram[pointer + 1] = static_cast<Byte>(op & 15);
        ++cycles;
        return;
    }
    if (kind != 15) push();  // CALL, and else GOTO
    if (kind == 13) save_shadows();
    jump(2 * ((second & 0xfff) << 8 | (op & 0xff)));
}

Pic18::Byte Pic18::with_flags(int result) {
    const auto byte = static_cast<Byte>(result);
    ram[status] = static_cast<Byte>((ram[status] & ~(zero | negative)) | (byte == 0 ? zero : 0) |
                                    (byte >= 0x80 ? negative : 0));
    return byte;
}

Pic18::Byte Pic18::add(int left, int right, int carry_in) {
    const int sum = left + right + carry_in;
    const bool sign_is_wrong = (~(left ^ right) & (left ^ sum) & 0x80) != 0;
    ram[status] = static_cast<Byte>((sum > 0xff ? carry : 0) | (sign_is_wrong ? overflow : 0) |
                                    ((left & 15) + (right & 15) + carry_in > 15 ? digit_carry : 0));
    return with_flags(sum);
}

Pic18::Byte Pic18::rotated_through_carry(int result, int carry_out) {
    ram[status] = static_cast<Byte>((ram[status] & ~carry) | carry_out);
    return with_flags(result);
}

void Pic18::multiply(int factor) {
    const int product = ram[wreg] * factor;
    ram[prod] = static_cast<Byte>(product);
    ram[prod + 1] = static_cast<Byte>(product >> 8);
}

void Pic18::skip_if(bool condition) {
    if (condition) jump(pc + 2);
}

void Pic18::jump(int address) {
    pc = address & (flash_size - 2);
    ++cycles;
}

void Pic18::save_shadows() {
    shadows_ = {ram[wreg], ram[status], ram[bsr]};
}

}  // namespace plotline::rig
