// Asks poppler's programs about one PDF file. They are run, never linked.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "common/platform/process.hpp"

namespace plotline::pdf {

/// Every call throws InputError, with the way out, if poppler is missing or fails.
class Poppler {
public:
    struct Page {
        std::string svg;
        std::string damage;  ///< Poppler's first complaint of something that it left out.
    };

    Poppler(std::string_view bytes, std::string name);
    ~Poppler();
    Poppler(const Poppler&) = delete;
    Poppler& operator=(const Poppler&) = delete;

    [[nodiscard]] std::size_t page_count() const;

    /// Pages are counted from 1.
    [[nodiscard]] Page page(std::size_t number) const;
    [[nodiscard]] std::string text_of_page(std::size_t number) const;

private:
    [[nodiscard]] platform::RunResult run(const std::string& program,
                                          std::vector<std::string> options, bool has_output) const;
    [[noreturn]] void refuse(const std::string& program, const platform::RunResult& result) const;

    std::string_view bytes_;
    std::string name_;
    std::filesystem::path copy_;  ///< Of the file, where standard input cannot carry it.
};

}  // namespace plotline::pdf
