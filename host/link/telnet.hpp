// Takes Telnet (RFC 854) off a connection, if its peer turns out to speak that.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace plotline::link {

/// A peer speaks Telnet if it opens by negotiating, as ser2net does. Any other peer's bytes pass
/// unchanged both ways, since a binary protocol uses all 256.
class Telnet {
public:
    /// The plotter's own bytes among these, which may be cut anywhere.
    [[nodiscard]] std::string decode(std::string_view bytes);

    [[nodiscard]] std::string encode(std::string_view bytes) const;

    /// What must be sent to the peer, as it is.
    [[nodiscard]] std::string take_answers() { return std::exchange(answers_, {}); }

private:
    enum class Peer { unknown, raw, telnet };

    void recognise();
    void answer(char verb, char option);
    void say_once(char verb, char option);

    Peer peer_ = Peer::unknown;
    bool in_subnegotiation_ = false;
    std::string undecoded_;
    std::string answers_;
    std::set<std::pair<char, char>> said_;
};

}  // namespace plotline::link
