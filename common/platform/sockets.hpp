// Where the systems' sockets differ.
#pragma once

namespace plotline::platform {

/// Whether a server needs SO_REUSEADDR to restart at once. Windows does not, and there the option
/// would let two servers have the same port.
#ifdef _WIN32
inline constexpr bool reuse_address = false;
#else
inline constexpr bool reuse_address = true;
#endif

}  // namespace plotline::platform
