// Hand-assembled programs. The expected flags and cycles follow the data sheet's rules.
#include <doctest/doctest.h>

#include "common/base/error.hpp"
#include "tests/real_firmware/ebb/registers.hpp"
#include "tests/real_firmware/ebb/timers.hpp"
#include "tests/real_firmware/rig/intel_hex.hpp"

namespace plotline::rig {
namespace {

std::vector<Pic18::Byte> flash_of(const std::vector<int>& words) {
    std::vector<Pic18::Byte> flash;
    for (const int word : words) {
        flash.insert(flash.end(),
                     {static_cast<Pic18::Byte>(word), static_cast<Pic18::Byte>(word >> 8)});
    }
    return flash;
}

/// A chip that has run its program to the end.
struct Chip : Pic18::Peripherals {
    explicit Chip(const std::vector<int>& words) : cpu(flash_of(words), *this) {
        while (cpu.pc != 2 * std::ssize(words) && cpu.cycles < 1000) cpu.run_until(cpu.cycles + 1);
    }

    Pic18::Byte read(int address) override { return timers.read(address); }
    void write(int address, Pic18::Byte value) override { timers.write(address, value); }
    [[nodiscard]] int w() const { return cpu.ram[Pic18::wreg]; }
    [[nodiscard]] int flags() const { return cpu.ram[Pic18::status]; }

    Pic18 cpu;
    Timers timers{cpu};
};

TEST_CASE("adding and subtracting set the five flags") {
    const Chip too_large({0x0e7f, 0x0f01});  // MOVLW 127; ADDLW 1
    CHECK(too_large.w() == 0x80);
    CHECK(too_large.flags() == (Pic18::negative | Pic18::overflow | Pic18::digit_carry));

    const Chip equal({0x0e02, 0x0802});  // MOVLW 2; SUBLW 2
    CHECK(equal.w() == 0);
    CHECK(equal.flags() == (Pic18::zero | Pic18::carry | Pic18::digit_carry));

    const Chip borrowed({0x0e03, 0x0802});  // MOVLW 3; SUBLW 2
    CHECK(borrowed.w() == 0xff);
    CHECK(borrowed.flags() == Pic18::negative);
}

TEST_CASE("a borrow passes to the next byte, and a product fills two") {
    // INCF 0x11; MOVLW 1; SUBWF 0x10; MOVLW 0; SUBWFB 0x11; MOVLW 0xe2; MULLW 0xc4
    const Chip chip({0x2a11, 0x0e01, 0x5e10, 0x0e00, 0x5a11, 0x0ee2, 0x0dc4});
    CHECK(chip.cpu.ram[0x11] * 256 + chip.cpu.ram[0x10] == 0x100 - 1);
    CHECK(chip.cpu.ram[Pic18::prod + 1] * 256 + chip.cpu.ram[Pic18::prod] == 0xe2 * 0xc4);
}

TEST_CASE("a loop takes two cycles for each branch and each skip") {
    // MOVLW 5; MOVWF 0x20; again: INCF 0x21; DECFSZ 0x20; BRA again
    const Chip chip({0x0e05, 0x6e20, 0x2a21, 0x2e20, 0xd7fd});
    CHECK(chip.cpu.ram[0x21] == 5);
    CHECK(chip.cpu.cycles == 2 + 4 * 4 + 3);
}

TEST_CASE("a skip passes over both words of a long instruction, in three cycles") {
    const Chip chip({0x6820, 0xb021, 0xc020, 0xf022});  // SETF 0x20; BTFSC 0x21,0; MOVFF 0x20,0x22
    CHECK(chip.cpu.ram[0x22] == 0);
    CHECK(chip.cpu.cycles == 1 + 3);
}

TEST_CASE("pointers cross banks, and take W as a signed offset") {
    // LFSR 0,0x1ff; SETF POSTINC0; MOVLW -1; MOVFF PLUSW0,0x30; MOVLB 2; INCF 0x00,BANKED
    const Chip chip({0xee01, 0xf0ff, 0x68ee, 0x0eff, 0xcfeb, 0xf030, 0x0102, 0x2b00});
    CHECK(chip.cpu.ram[0x1ff] == 0xff);
    CHECK(chip.cpu.ram[Pic18::fsr0 + 1] * 256 + chip.cpu.ram[Pic18::fsr0] == 0x200);
    CHECK(chip.cpu.ram[0x30] == 0xff);
    CHECK(chip.cpu.ram[0x200] == 1);
}

TEST_CASE("a fast call restores W, and a table read fetches flash") {
    // MOVLW 7; CALL sub,FAST; BRA end; sub: TBLRD+*; MOVLW 9; RETURN FAST; end:
    const Chip chip({0x0e07, 0xed04, 0xf000, 0xd003, 0x000b, 0x0e09, 0x0013});
    CHECK(chip.w() == 7);
    CHECK(chip.cpu.ram[Pic18::tablat] == 0x0e);
    CHECK(chip.cpu.cycles == 1 + 2 + 2 + 1 + 2 + 2);
}

TEST_CASE("an interrupt shuts out others until it returns") {
    Chip chip({0x8ef2, 0xd001, 0x0011});  // BSF INTCON,GIEH; BRA end; RETFIE FAST; end:
    chip.cpu.interrupt(Pic18::high_priority, 4);
    CHECK(chip.cpu.ram[Pic18::intcon] == 0);
    chip.cpu.run_until(1000);
    CHECK(chip.cpu.pc == 6);
    CHECK(chip.cpu.ram[Pic18::intcon] == Pic18::high_priority);
}

TEST_CASE("timer 1, prescaled by four, raises its flag at the cycle that it foretells") {
    // BSF T1CON,T1CKPS1; SETF TMR1H; MOVLW -100; MOVWF TMR1L; BSF T1CON,TMR1ON
    Chip chip({0x8acd, 0x68cf, 0x0e9c, 0x6ece, 0x80cd});
    REQUIRE(chip.timers.next_event() == 4 + 400);
    for (const int cycle : {403, 404}) {
        chip.cpu.run_until(cycle);
        chip.timers.catch_up();
        CHECK(chip.cpu.ram[sfr::pir1] == cycle - 403);
    }
}

TEST_CASE("firmware that has gone astray is stopped") {
    CHECK_THROWS_AS(Chip({0xe800}), DeviceError);  // ADDFSR, of the extended set
    CHECK_THROWS_AS(Chip({0x0012}), DeviceError);  // RETURN
    CHECK_THROWS_AS(Chip({0xdfff}), DeviceError);  // RCALL to itself
}

TEST_CASE("an image is read from Intel HEX, unless it is damaged or cut short") {
    const std::string records = ":020001001234B7\r\n:020000040030CA\r\n:0100000055AA\r\n";
    CHECK(parse_intel_hex(records + ":00000001FF\r\n", 4, "a.hex") ==
          std::vector<std::uint8_t>{0xff, 0x12, 0x34, 0xff});
    CHECK_THROWS_WITH((void)parse_intel_hex(records, 4, "a.hex"),
                      "a.hex ends before its last record");
    CHECK_THROWS_WITH((void)parse_intel_hex(":020001001235B7", 4, "a.hex"),
                      "a.hex: record 1 is not Intel HEX");
}

}  // namespace
}  // namespace plotline::rig
