#include "tests/support/places.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <random>

namespace plotline::test {

std::string source_path(std::string_view relative) {
    return fmt::format("{}/{}", SOURCE_DIR, relative);
}

std::string product_path(std::string_view name) {
    return fmt::format("{}/{}", BIN_DIR, name);
}

TemporaryFolder::TemporaryFolder() {
    namespace fs = std::filesystem;
    while (path_.empty() || !fs::create_directory(path_)) {
        const std::string name = fmt::format("plotline-test-{:08x}", std::random_device()());
        path_ = (fs::temp_directory_path() / name).generic_string();
    }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string TemporaryFolder::operator/(std::string_view name) const {
    return fmt::format("{}/{}", path_, name);
}

}  // namespace plotline::test
