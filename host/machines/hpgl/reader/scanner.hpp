// Cuts a file into HP-GL instructions, passing over escape sequences and PCL and PJL wrappers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plotline::machines::hpgl {

inline constexpr char end_of_text = 3;

struct Instruction {
    std::string name;  ///< In upper case.
    std::vector<double> numbers;
    std::string_view text;  ///< Of a label, a symbol or PE.
    std::size_t offset = 0;

    [[nodiscard]] double number(std::size_t index, double fallback) const {
        return index < numbers.size() ? numbers[index] : fallback;
    }

    /// `names` is a list such as "PU PD".
    [[nodiscard]] bool is(std::string_view names) const {
        return names.find(name) != std::string_view::npos;
    }
};

class Scanner {
public:
    explicit Scanner(std::string_view bytes) : size_(bytes.size()), rest_(bytes) {}

    /// False at the end of the file.
    [[nodiscard]] bool next(Instruction& instruction);

    /// How many bytes so far were passed over that have no place in HP-GL.
    [[nodiscard]] std::size_t strays() const { return strays_; }

private:
    void take_label(Instruction& instruction);
    void skip_escape();
    void take_parameters(Instruction& instruction);
    void take_numbers(std::vector<double>& numbers);
    std::string_view take_until(char end);

    std::size_t size_;
    std::string_view rest_;
    char label_end_ = end_of_text;
    bool label_end_shows_ = false;
    std::size_t strays_ = 0;
};

/// The plain SP, PU, PD, PA and PR that a PE stands for. Absolute points are followed by PR.
[[nodiscard]] std::vector<Instruction> decode_polyline(const Instruction& encoded);

}  // namespace plotline::machines::hpgl
