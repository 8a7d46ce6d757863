// Finds a drawing's reader in the table. Null if there is none.
#pragma once

#include "host/import/readers.hpp"

namespace plotline {

[[nodiscard]] const read::Reader* reader_named(std::string_view name);
[[nodiscard]] const read::Reader* reader_for(const std::string& name, std::string_view bytes);

}  // namespace plotline
