// Tells HP-GL from other files by what it holds.
#include "host/machines/hpgl/family.hpp"
#include "host/machines/hpgl/reader/scanner.hpp"

namespace plotline::machines::hpgl {

bool is_hpgl(std::string_view bytes) {
    constexpr std::size_t head = 4096;
    constexpr std::string_view usual =
        "AA AR BP CA CI CO CP CR CS DF DI DR DT EA EP ER ES FP FS FT IM IN IP IW LA LB LO LT MC NP "
        "OP PA PC PD PE PG PM PR PS PT PU PW QL RA RO RR SA SC SD SI SL SP SR SS TR UC UL VS WU";
    Scanner scanner(bytes.substr(0, head));
    std::size_t known = 0;
    std::size_t unknown = 0;
    bool moves = false;
    for (Instruction instruction; scanner.next(instruction);) {
        ++(instruction.is(usual) ? known : unknown);
        moves = moves || (instruction.is("PU PD PA PR IP SC") && instruction.numbers.size() >= 2) ||
                instruction.is("PE");
    }
    return moves && known >= 2 && 4 * (unknown + scanner.strays()) < known;
}

}  // namespace plotline::machines::hpgl
