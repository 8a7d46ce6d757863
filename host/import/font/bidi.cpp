// The comments name the rules of the annex.
#include "host/import/font/bidi.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "host/import/font/unicode.hpp"

namespace plotline::font {
namespace {

using enum BidiClass;

constexpr std::size_t unmatched = std::u32string_view::npos;

bool opens_isolate(BidiClass type) {
    return type == LRI || type == RLI || type == FSI;
}

bool is_neutral(BidiClass type) {
    return (type >= B && type <= ON) || type >= LRI;
}

/// X9.
bool is_ignored(BidiClass type) {
    return type == BN || (type >= LRE && type <= RLO);
}

BidiClass direction_of(int level) {
    return level % 2 == 0 ? L : R;
}

/// Numbers count as right to left.
BidiClass pull_of(BidiClass type) {
    return type == EN || type == AN ? R : type;
}

/// Characters of one level that are resolved together: an isolating run sequence.
struct RunSequence {
    std::u32string text;
    std::vector<BidiClass> types;
    BidiClass before = L, own = L, after = L;

    /// Gives each longest stretch of matching types the one that `choose(left, right)` names.
    template <typename Matches, typename Choose>
    void settle(Matches matches, Choose choose) {
        for (auto first = types.begin(); first != types.end();) {
            first = std::find_if(first, types.end(), matches);
            const auto end = std::find_if_not(first, types.end(), matches);
            std::fill(first, end,
                      choose(first == types.begin() ? before : *(first - 1),
                             end == types.end() ? after : *end));
            first = end;
        }
    }

    /// W1 to W7.
    void resolve_weak_types() {
        settle([](BidiClass type) { return type == NSM; },
               [](BidiClass left, BidiClass) { return left >= LRI ? ON : left; });
        BidiClass strong = before;
        for (BidiClass& type : types) {
            if (type <= AL) strong = type;
            if (type == EN && strong == AL) type = AN;
            if (type == AL) type = R;
        }
        for (std::size_t i = 1; i + 1 < types.size(); ++i) {
            const BidiClass around = types[i - 1];
            const bool separates = (types[i] == CS && (around == EN || around == AN)) ||
                                   (types[i] == ES && around == EN);
            if (separates && types[i + 1] == around) types[i] = around;
        }
        settle([](BidiClass type) { return type == ET; },
               [](BidiClass left, BidiClass right) { return left == EN || right == EN ? EN : ON; });
        strong = before;
        for (BidiClass& type : types) {
            if (type == ES || type == CS) type = ON;
            if (type <= R) strong = type;
            if (type == EN && strong == L) type = L;
        }
    }

    /// BD16.
    [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> bracket_pairs() const {
        constexpr std::size_t deepest = 63;
        std::vector<std::pair<std::size_t, std::size_t>> pairs;
        std::vector<std::pair<char32_t, std::size_t>> open;
        for (std::size_t i = 0; i < types.size(); ++i) {
            const std::optional<Bracket> found = types[i] == ON ? bracket(text[i]) : std::nullopt;
            if (!found) continue;
            if (found->opens) {
                if (open.size() == deepest) return {};
                open.emplace_back(found->opener, i);
                continue;
            }
            for (std::size_t depth = open.size(); depth-- > 0;) {
                if (open[depth].first != found->opener) continue;
                pairs.emplace_back(open[depth].second, i);
                open.resize(depth);
                break;
            }
        }
        std::ranges::sort(pairs);
        return pairs;
    }

    /// N0.
    void resolve_brackets() {
        const BidiClass opposite = own == L ? R : L;
        for (const auto& [first, last] : bracket_pairs()) {
            const std::span inside = std::span(types).subspan(first, last - first);
            BidiClass side = own;
            if (std::ranges::count(inside, own, pull_of) == 0) {
                if (std::ranges::count(inside, opposite, pull_of) == 0) continue;
                std::size_t i = first;
                while (i > 0 && pull_of(types[i - 1]) > R) --i;
                side = i > 0 ? pull_of(types[i - 1]) : before;
            }
            for (std::size_t i : {first, last}) {
                do {
                    types[i++] = side;
                } while (i < types.size() && is_mark(text[i]));
            }
        }
    }

    /// N1 and N2.
    void resolve_neutrals() {
        settle(is_neutral, [&](BidiClass left, BidiClass right) {
            return pull_of(left) == pull_of(right) ? pull_of(left) : own;
        });
    }
};

class BidiLine {
public:
    BidiLine(std::u32string_view text, bool right_to_left)
        : text_(text), base_(right_to_left ? 1 : 0), partners_(text.size(), unmatched) {
        std::vector<std::size_t> open;
        for (std::size_t i = 0; i < text.size(); ++i) {
            given_.push_back(bidi_class(text[i]));
            if (opens_isolate(given_[i])) open.push_back(i);
            if (given_[i] != PDI || open.empty()) continue;
            partners_[i] = open.back();
            partners_[open.back()] = i;
            open.pop_back();
        }
        types_ = given_;
    }

    std::vector<BidiLevel> levels() {
        embed();
        levels_ = embedded_;
        for (std::size_t i = 0; i < text_.size(); i = next_kept(i)) {
            if (is_ignored(given_[i])) continue;
            if (!resolved_[i]) resolve_sequence_from(i);
            level_before_ = embedded_[i];
        }
        reset_blanks();
        return levels_;
    }

private:
    /// P2 and P3, for the inside of an isolate.
    [[nodiscard]] bool starts_right_to_left(std::size_t opener) const {
        for (std::size_t i = opener + 1; i < std::min(partners_[opener], text_.size()); ++i) {
            if (given_[i] <= AL) return given_[i] != L;
            if (opens_isolate(given_[i])) i = std::min(partners_[i], text_.size());
        }
        return false;
    }

    /// X1 to X8.
    void embed() {
        struct Embedding {
            int level;
            BidiClass opener;
        };
        constexpr int deepest = 125;
        std::vector<Embedding> stack{{base_, ON}};
        std::size_t lost_isolates = 0;
        std::size_t lost_embeddings = 0;
        for (std::size_t i = 0; i < text_.size(); ++i) {
            const BidiClass type = given_[i];
            if (type == PDI && lost_isolates > 0) {
                --lost_isolates;
            } else if (type == PDI && partners_[i] != unmatched) {
                lost_embeddings = 0;
                while (!opens_isolate(stack.back().opener)) stack.pop_back();
                stack.pop_back();
            }
            const auto [level, opener] = stack.back();
            embedded_.push_back(static_cast<BidiLevel>(level));
            if (opener == LRO || opener == RLO) types_[i] = direction_of(level);
            if (type == PDF && lost_isolates == 0) {
                if (lost_embeddings > 0) {
                    --lost_embeddings;
                } else if (is_ignored(opener)) {
                    stack.pop_back();
                }
            }
            if (type < LRE || type == PDF || type == PDI) continue;
            const bool odd = type == RLE || type == RLO || type == RLI ||
                             (type == FSI && starts_right_to_left(i));
            const int inner = odd ? (level + 1) | 1 : (level + 2) & ~1;
            if (inner <= deepest && lost_isolates == 0 && lost_embeddings == 0) {
                stack.push_back({inner, type});
            } else if (opens_isolate(type)) {
                ++lost_isolates;
            } else if (lost_isolates == 0) {
                ++lost_embeddings;
            }
        }
    }

    [[nodiscard]] std::size_t next_kept(std::size_t i) const {
        do {
            ++i;
        } while (i < text_.size() && is_ignored(given_[i]));
        return i;
    }

    /// X10, then I1 and I2.
    void resolve_sequence_from(std::size_t first) {
        const int level = embedded_[first];
        RunSequence sequence{.before = direction_of(std::max(level, level_before_)),
                             .own = direction_of(level)};
        std::vector<std::size_t> members;
        int level_after = level;
        for (std::size_t i = first; level_after == level && i < text_.size();) {
            members.push_back(i);
            sequence.text += text_[i];
            sequence.types.push_back(types_[i]);
            const std::size_t last = std::exchange(i, next_kept(i));
            level_after = i < text_.size() ? embedded_[i] : base_;
            if (level_after == level || !opens_isolate(given_[last])) continue;
            i = partners_[last];
            level_after = i == unmatched ? base_ : level;
        }
        sequence.after = direction_of(std::max(level, level_after));
        sequence.resolve_weak_types();
        sequence.resolve_brackets();
        sequence.resolve_neutrals();
        for (std::size_t i = 0; i < members.size(); ++i) {
            const BidiClass type = sequence.types[i];
            const int rise = type == sequence.own ? 0 : type > R && sequence.own == L ? 2 : 1;
            levels_[members[i]] = static_cast<BidiLevel>(level + rise);
            resolved_[members[i]] = true;
        }
    }

    /// L1. What was ignored stays with the character before it.
    void reset_blanks() {
        for (std::size_t i = 1; i < text_.size(); ++i) {
            if (is_ignored(given_[i])) levels_[i] = levels_[i - 1];
        }
        bool trailing = true;
        for (std::size_t i = text_.size(); i-- > 0;) {
            const BidiClass type = given_[i];
            trailing =
                type == B || type == S || (trailing && (type == WS || type == BN || type >= LRE));
            if (trailing) levels_[i] = static_cast<BidiLevel>(base_);
        }
    }

    std::u32string_view text_;
    int base_;
    int level_before_ = base_;
    std::vector<std::size_t> partners_;  ///< Of the two ends of each isolate.
    std::vector<bool> resolved_ = std::vector<bool>(text_.size());
    std::vector<BidiClass> given_, types_;
    std::vector<BidiLevel> embedded_, levels_;
};

}  // namespace

std::vector<BidiLevel> bidi_levels(std::u32string_view line, bool right_to_left) {
    constexpr char32_t first_hebrew = 0x590;
    if (!right_to_left && std::ranges::all_of(line, [](char32_t c) { return c < first_hebrew; })) {
        return std::vector<BidiLevel>(line.size());
    }
    return BidiLine(line, right_to_left).levels();
}

/// L2.
std::vector<std::size_t> visual_order(std::span<const BidiLevel> levels) {
    std::vector<std::size_t> order(levels.size());
    std::iota(order.begin(), order.end(), 0);
    for (int level = levels.empty() ? 0 : std::ranges::max(levels); level > 0; --level) {
        const auto within = [&](std::size_t i) { return levels[i] >= level; };
        for (auto first = order.begin(); first != order.end();) {
            first = std::find_if(first, order.end(), within);
            const auto end = std::find_if_not(first, order.end(), within);
            std::reverse(first, end);
            first = end;
        }
    }
    return order;
}

}  // namespace plotline::font
