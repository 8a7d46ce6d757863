// Where tests find the project's files, and put their own.
#pragma once

#include <string>
#include <string_view>

namespace plotline::test {

/// A file of the checkout, such as "docs/examples/rosette.svg".
[[nodiscard]] std::string source_path(std::string_view relative);

/// A product of the build, such as "plotline-sim".
[[nodiscard]] std::string product_path(std::string_view name);

/// An empty folder that is removed with everything in it.
class TemporaryFolder {
public:
    TemporaryFolder();
    ~TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string operator/(std::string_view name) const;

private:
    std::string path_;
};

}  // namespace plotline::test
