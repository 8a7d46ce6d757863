// The PIC18's processor, without the extended instruction set.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace plotline::rig {

class Pic18 {
public:
    using Byte = std::uint8_t;
    using Cycles = std::int64_t;  ///< Instruction cycles, of four clock periods.

    static constexpr int flash_size = 1 << 17;

    /// The processor's own registers.
    enum Register {
        status = 0xfd8,
        fsr2 = 0xfd9,
        bsr = 0xfe0,
        fsr1 = 0xfe1,
        wreg = 0xfe8,
        fsr0 = 0xfe9,
        intcon2 = 0xff1,
        intcon = 0xff2,
        prod = 0xff3,
        tablat = 0xff5,
        tblptr = 0xff6,
        pcl = 0xff9,
        pclath = 0xffa,
        pclatu = 0xffb,
        stkptr = 0xffc,
        tos = 0xffd,
    };
    enum Flag { carry = 1, digit_carry = 2, zero = 4, overflow = 8, negative = 16 };
    enum InterruptEnable { low_priority = 0x40, high_priority = 0x80 };

    /// The registers from 0xf60 up to STATUS.
    class Peripherals {
    public:
        virtual ~Peripherals() = default;
        virtual Byte read(int address) = 0;
        virtual void write(int address, Byte value) = 0;
    };

    Pic18(std::vector<Byte> flash, Peripherals& peripherals);

    /// Returns early after an instruction that may have started a timer or allowed an interrupt.
    /// Throws DeviceError at an unknown instruction, or if the return stack runs over.
    void run_until(Cycles end);

    void interrupt(InterruptEnable priority, int vector);

    std::array<Byte, 4096> ram{};
    int pc = 0;
    Cycles cycles = 0;

private:
    void execute(int op);
    void execute_control(int op);
    void execute_literal(int op);
    void execute_arithmetic(int op);
    void execute_compare_or_store(int op);
    void execute_bit(int op);
    void execute_branch(int op);
    void read_table(int op);

    int fetch();
    int operand_address(int op);
    int resolve_indirect(int address);
    Byte read(int address);
    void write(int address, int value);
    Byte read_register(int address);
    void write_register(int address, Byte value);

    Byte with_flags(int result);
    Byte add(int left, int right, int carry_in);
    Byte rotated_through_carry(int result, int carry_out);
    void multiply(int factor);
    void skip_if(bool condition);
    void jump(int address);
    void push();
    int pop();
    void save_shadows();

    std::vector<Byte> flash_;
    Peripherals& peripherals_;
    std::array<int, 32> stack_{};
    int depth_ = 0;
    std::array<Byte, 3> shadows_{};
    Cycles end_ = 0;
};

}  // namespace plotline::rig
