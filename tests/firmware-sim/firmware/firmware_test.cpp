// The firmware against bytes written out from docs/internals/protocol.md, with none of the host's
// encoders.
#include "firmware-sim/firmware/firmware.hpp"

#include <doctest/doctest.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "firmware-sim/firmware/pins.hpp"

namespace plotline::firmware {
namespace {

using namespace std::string_literals;
using protocol::Status;

std::string framed(std::string message) {
    const auto crc = crc32_z(0, reinterpret_cast<const Bytef*>(message.data()), message.size());
    for (int shift = 0; shift < 32; shift += 8) message += static_cast<char>(crc >> shift);
    std::string frame = "\0"s;
    for (std::size_t at = 0; at <= message.size();) {
        const std::string part = message.substr(at, message.find('\0', at) - at);
        frame += static_cast<char>(part.size() + 1) + part;
        at += part.size() + 1;
    }
    return frame + '\0';
}

std::string moves(int offset, const std::string& ops) {
    return framed("\x03\x01"s + static_cast<char>(offset) + static_cast<char>(offset >> 8) + ops);
}

struct Bench {
    /// 80 steps/mm, 50 mm/s and 1000 mm/s² in both kinds of move, and 10 ms for the pen.
    Bench() {
        const std::string limits = "\x20\x08\x4f\xc0\x00\x00"s;
        send(framed("\x04\x01\x00\x02\x90\x01\x00\x00\xa4\x06\x14\x05\x0a\x00\x0a\x00\x0a\x00"s +
                    limits + limits));
    }

    void send(const std::string& bytes) {
        for (const char byte : bytes) firmware.receive(static_cast<std::uint8_t>(byte));
    }

    std::string reply() {
        std::string bytes;
        for (std::uint8_t byte = 0; firmware.next_to_send(byte);) bytes += static_cast<char>(byte);
        return bytes;
    }

    Status status() {
        send(framed("\x02\x01"));
        protocol::FrameReader reader;
        Status status{};
        for (const char byte : reply()) {
            if (reader.take(static_cast<std::uint8_t>(byte))) {
                REQUIRE(unpack(reader.body(), reader.body_size(), status));
            }
        }
        return status;
    }

    /// Until it rests, or has made so many steps in all.
    void run(std::size_t most = SIZE_MAX) {
        Pulser& pulser = firmware.pulser();
        for (firmware.work(); firmware.player().busy() && steps.size() < most; firmware.work()) {
            pulser.advance();
            if (pulser.pins() == 0) continue;
            steps.push_back(pulser.pins());
            intervals.push_back(pulser.interval());
        }
    }

    Firmware firmware;
    std::vector<int> steps;
    std::vector<int> intervals;
};

TEST_CASE("the firmware names its protocol and its queue, in the documented frame") {
    Bench bench;
    bench.send(framed("\x01\x07"));
    CHECK(bench.reply().starts_with(framed("\x81\x07\x01\x00\x04"s)));
}

TEST_CASE("a host that names its version gets the newest that both speak") {
    for (const auto& [asked, answered] : {std::pair{1, 1}, {2, 2}, {9, 2}}) {
        Bench bench;
        bench.send(framed("\x01\x07"s + static_cast<char>(asked)));
        const std::string identity = "\x81\x07"s + static_cast<char>(answered) + "\x00\x04"s;
        CHECK(bench.reply().starts_with(framed(identity)));
    }
}

const std::string clear_at_1460 = "\x0a\x01\xb4\x05\x05\x00\x05\x00\x05\x00"s;

TEST_CASE(
    "a hop lifts to the clear height, or to the top if there is none, and a hold lifts fully") {
    for (const bool has_clear : {true, false}) {
        Bench bench;
        if (has_clear) bench.send(framed(clear_at_1460));
        bench.send(moves(0, "\x03\x05\x80\xff\xa9\x80\xff\xa9"));
        bench.run(10);
        CHECK(bench.firmware.servo_us() == (has_clear ? 1460 : 1700));
        bench.send(framed("\x06\x02"));
        bench.run();
        CHECK(bench.firmware.servo_us() == 1700);
    }
}

TEST_CASE("an approach starts down only after the steps before it, and stops nothing") {
    Bench bench;
    bench.send(framed(clear_at_1460));
    bench.send(moves(0, "\x01\x80\xff\xa9\x06\x80\xff\xa9"));
    bench.run(255);
    CHECK(bench.firmware.servo_us() == 1700);
    bench.run(260);
    CHECK(bench.firmware.servo_us() == 1460);
    CHECK(bench.intervals.at(256) == doctest::Approx(4000).epsilon(0.001));
}

TEST_CASE("a block's bits choose between its direction and the next, lowest bit first") {
    Bench bench;
    bench.send(moves(0, "\xb8\x04\xc8\x0d"));
    bench.run();
    constexpr int west = pin::step_x | pin::reverse_x;
    constexpr int northwest = west | pin::step_y;
    CHECK(bench.steps == std::vector{west, northwest, west, west, northwest});
    CHECK(bench.status().position.x == -5);
    CHECK(bench.status().position.y == 2);
    CHECK(bench.status().done == 5);
}

TEST_CASE("a repeated, early or damaged frame adds no step") {
    Bench bench;
    const std::string ten_east = "\x80\x09\xa9";
    bench.send(moves(0, ten_east) + moves(0, ten_east) + moves(6, ten_east));
    const std::string next = moves(3, ten_east);
    for (std::size_t i = 1; i + 1 < next.size(); ++i) {
        for (int bit = 0; bit < 8; ++bit) {
            std::string flipped = next;
            flipped[i] = static_cast<char>(flipped[i] ^ 1 << bit);
            bench.send(flipped);
        }
        bench.send(std::string(next).erase(i, 1));
        bench.send(std::string(next).insert(i, 1, next[i]));
    }
    bench.send(std::string(300, 'x'));
    CHECK(bench.status().received == 3);
    CHECK_FALSE(bench.status().has(Status::refused));
    bench.send(next);
    bench.run();
    CHECK(bench.steps.size() == 20);
}

TEST_CASE("a frame with a malformed op, or one that overfills the queue, is refused whole") {
    Bench malformed;
    malformed.send(moves(0, "\x80\x09\xa9\x7f"));
    CHECK(malformed.status().has(Status::refused));
    CHECK(malformed.status().received == 0);

    Bench flooded;
    for (int offset = 0; offset < 1100; offset += 90) {
        flooded.send(moves(offset, std::string(90, '\x01')));
    }
    CHECK(flooded.status().has(Status::refused));
    CHECK(flooded.status().received == 990);
}

TEST_CASE(
    "a hold brakes and lifts, and resuming lowers the pen and makes every step that is left") {
    Bench bench;
    bench.send(moves(0, "\x03\x80\xff\xa9\x80\xff\xa9\x80\xff\xa9\x82\xff\xa9\x00"s));
    bench.run(300);
    CHECK(bench.intervals.back() == doctest::Approx(4000).epsilon(0.001));
    bench.send(framed("\x06\x02"));
    bench.run();
    // Braking from 50 mm/s takes 100 steps, and some were already timed.
    CHECK(bench.steps.size() >= 400);
    CHECK(bench.steps.size() <= 440);
    CHECK(std::is_sorted(bench.intervals.begin() + 300, bench.intervals.end()));
    CHECK(bench.intervals.back() > 16'000);
    CHECK(bench.firmware.servo_us() == 1700);
    CHECK(bench.status().position.x == bench.steps.size());

    bench.send(framed("\x07\x03"));
    bench.run();
    CHECK(bench.steps.size() == 1024);
    CHECK(bench.firmware.servo_us() == 1300);
}

TEST_CASE("the motors cannot be released under steps that a hold keeps waiting") {
    Bench bench;
    bench.send(framed("\x06\x02") + moves(0, "\x80\x09\xa9") + framed("\x09\x03"));
    CHECK(bench.status().has(Status::refused));
    CHECK(bench.firmware.motors_enabled());
    bench.send(framed("\x08\x04") + framed("\x09\x05") + framed("\x07\x06"));
    bench.run();
    CHECK_FALSE(bench.firmware.motors_enabled());
    CHECK(bench.steps.empty());
}

TEST_CASE("firmware that has not been set up moves nothing") {
    Bench bench;
    std::construct_at(&bench.firmware);
    bench.send(moves(0, "\x03\x80\x09\xa9"));
    bench.run();
    CHECK(bench.steps.empty());
    CHECK(bench.firmware.servo_us() == 0);
    CHECK_FALSE(bench.firmware.motors_enabled());
}

}  // namespace
}  // namespace plotline::firmware
