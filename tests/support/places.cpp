#include "tests/support/places.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

namespace plotline::test {

std::string source_path(std::string_view relative) {
    return fmt::format("{}/{}", SOURCE_DIR, relative);
}

std::string product_path(std::string_view name) {
    return fmt::format("{}/{}", BIN_DIR, name);
}

TemporaryFolder::TemporaryFolder()
    : path_((std::filesystem::temp_directory_path() / "plotline-test-XXXXXX").string()) {
    if (::mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string TemporaryFolder::operator/(std::string_view name) const {
    return fmt::format("{}/{}", path_, name);
}

}  // namespace plotline::test
