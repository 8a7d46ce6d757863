#include "host/link/telnet.hpp"

namespace plotline::link {
namespace {

namespace code {
constexpr char end_subnegotiation = '\xf0';
constexpr char subnegotiation = '\xfa';
constexpr char will = '\xfb';
constexpr char wont = '\xfc';
constexpr char please_do = '\xfd';
constexpr char dont = '\xfe';
constexpr char command = '\xff';

constexpr char binary = 0;
constexpr char suppress_go_ahead = 3;
constexpr unsigned char last_option = 49;
}  // namespace code

bool is_negotiation(char verb) {
    return verb == code::will || verb == code::wont || verb == code::please_do ||
           verb == code::dont;
}

}  // namespace

std::string Telnet::decode(std::string_view bytes) {
    undecoded_ += bytes;
    if (peer_ == Peer::unknown) recognise();
    if (peer_ == Peer::unknown) return {};
    if (peer_ == Peer::raw) return std::exchange(undecoded_, {});

    std::string data;
    std::string_view rest = undecoded_;
    while (!rest.empty()) {
        const bool is_command = rest[0] == code::command;
        const std::size_t size = !is_command                                  ? 1
                                 : rest.size() > 1 && is_negotiation(rest[1]) ? 3
                                                                              : 2;
        if (rest.size() < size) break;
        if (size == 3) {
            answer(rest[1], rest[2]);
        } else if (!is_command || rest[1] == code::command) {
            if (!in_subnegotiation_) data += rest[0];
        } else if (rest[1] == code::subnegotiation || rest[1] == code::end_subnegotiation) {
            in_subnegotiation_ = rest[1] == code::subnegotiation;
        }
        rest.remove_prefix(size);
    }
    undecoded_.erase(0, undecoded_.size() - rest.size());
    return data;
}

std::string Telnet::encode(std::string_view bytes) const {
    std::string encoded;
    for (const char byte : bytes) {
        encoded.append(peer_ == Peer::telnet && byte == code::command ? 2 : 1, byte);
    }
    return encoded;
}

void Telnet::recognise() {
    const std::string& first = undecoded_;
    if ((!first.empty() && first[0] != code::command) ||
        (first.size() > 1 && !is_negotiation(first[1])) ||
        (first.size() > 2 && static_cast<unsigned char>(first[2]) > code::last_option)) {
        peer_ = Peer::raw;
    } else if (first.size() > 2) {
        peer_ = Peer::telnet;
        // Otherwise the peer may rewrite line ends.
        say_once(code::will, code::binary);
        say_once(code::please_do, code::binary);
    }
}

void Telnet::answer(char verb, char option) {
    const bool agreed = option == code::binary || option == code::suppress_go_ahead;
    if (verb == code::will) say_once(agreed ? code::please_do : code::dont, option);
    if (verb == code::please_do) say_once(agreed ? code::will : code::wont, option);
}

/// Two sides that answered each other's answers would never end.
void Telnet::say_once(char verb, char option) {
    if (said_.emplace(verb, option).second) answers_ += {code::command, verb, option};
}

}  // namespace plotline::link
