// A gradient or a pattern takes what it does not say itself from the one that it refers to.
#pragma once

#include "host/import/svg/geometry.hpp"

namespace plotline::svg {

class Templates {
public:
    Templates(const Document& document, const Element& server);

    /// The first that has this attribute, or else the server itself.
    [[nodiscard]] const Element& with(std::string_view attribute) const;

    /// The first that has content. Null if none has.
    [[nodiscard]] const Element* with_children() const;

    [[nodiscard]] std::string_view text(std::string_view name) const {
        return document_.get(with(name), name);
    }

    /// A length that is missing is zero.
    [[nodiscard]] Point point(std::string_view x, std::string_view y, const LengthContext& units,
                              Report& report) const;

private:
    const Document& document_;
    std::vector<const Element*> chain_;
};

}  // namespace plotline::svg
