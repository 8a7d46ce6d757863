// A file's texts, from its code page and its escapes to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace plotline::dxf {

class Encoding {
public:
    Encoding() = default;

    /// From $ACADVER and $DWGCODEPAGE.
    Encoding(std::string_view version, std::string_view code_page);

    /// Also replaces \U+XXXX and \M+NXXXX.
    [[nodiscard]] std::string decode(std::string_view bytes) const;

private:
    int code_page_ = 1252;
    bool prefers_utf8_ = true;
};

/// Names are the same in either case.
struct NameOrder {
    [[nodiscard]] bool operator()(std::string_view first, std::string_view second) const;
};

[[nodiscard]] bool same_name(std::string_view first, std::string_view second);

}  // namespace plotline::dxf
