#include <sys/socket.h>

#include <future>

#include "common/base/files.hpp"
#include "host/job/journal/journal.hpp"
#include "host/link/links.hpp"
#include "host/link/tcp_link.hpp"
#include "host/link/telnet.hpp"
#include "plotline/plotter.hpp"
#include "plotline/prepare.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/network.hpp"

using namespace plotline;
using namespace std::chrono_literals;
using namespace std::string_literals;

TEST_CASE("every byte crosses a connection unchanged, and then a hang-up is a fault") {
    const test::LoopbackPort port;
    port.listen();
    const auto line = link::open("tcp://localhost:" + port.number(), {}, 1);
    Descriptor peer = port.accept();
    std::string bytes;
    for (int value = 255; value >= 0; --value) bytes += static_cast<char>(value);
    line->send(bytes);
    std::string heard(bytes.size(), '\0');
    ::recv(peer.get(), heard.data(), heard.size(), MSG_WAITALL);
    CHECK(heard == bytes);
    ::send(peer.get(), bytes.data(), bytes.size(), 0);
    peer = Descriptor();
    heard.clear();
    CHECK_SAYS(test::error_from<DeviceError>([&] {
                   for (;;) heard += line->receive(line->now() + 1s);
               }),
               "is gone: the other end closed it");
    CHECK(heard == bytes);
}

TEST_CASE("bytes that a peer has not taken count as unsent, and do not follow a closed link") {
    const test::LoopbackPort port;
    port.listen();
    auto line = link::open_tcp(port.address());
    const Descriptor peer = port.accept();
    const int small = 4096;
    ::setsockopt(peer.get(), SOL_SOCKET, SO_RCVBUF, &small, sizeof small);
    std::string bytes(400'000, 'x');
    line->send(bytes);
    CHECK(line->unsent() > 0);
    line.reset();
    CHECK(::recv(peer.get(), bytes.data(), bytes.size(), MSG_WAITALL) < std::ssize(bytes));
}

TEST_CASE("a misspelt address is refused before anything is looked up") {
    for (const std::string name :
         {"tcp://", "tcp://localhost", "tcp://localhost:", "tcp://:23", "tcp://localhost:0",
          "tcp://localhost:65536", "tcp://localhost:23/", "tcp://::1:23", "tcp:localhost:23"}) {
        CAPTURE(name);
        CHECK(link::lasting_name(name) == name);
        CHECK_SAYS(test::error_from<UsageError>([&] { (void)link::open(name, {}, 1); }),
                   "write tcp://HOST:PORT");
    }
}

TEST_CASE("each way of failing to connect is told apart, and none waits for ever") {
    const test::LoopbackPort port;
    const auto error = [&](Time patience, const link::Resolver& resolver) {
        return test::error_from<DeviceError>(
            [&] { (void)link::open_tcp("tcp://plotter:" + port.number(), patience, resolver); });
    };
    const auto gives = [](const std::vector<std::string>& addresses) {
        return [=](const std::string&) { return addresses; };
    };
    CHECK_SAYS(error(1min, gives({})), "cannot find plotter on the network\n");
    CHECK_SAYS(error(1min, gives({"127.0.0.1"})), "refuses the connection");

    std::promise<std::vector<std::string>> late;
    CHECK_SAYS(error(10ms, [answer = late.get_future().share()](auto&) { return answer.get(); }),
               "cannot find plotter on the network in time");
    late.set_value({});

    // With its queue full, a port ignores further calls.
    port.listen(0);
    const auto first = link::open_tcp(port.address());
    CHECK_SAYS(test::error_from<DeviceError>([&] { (void)link::open_tcp(port.address(), 50ms); }),
               "does not answer");
}

TEST_CASE("Telnet is answered once and taken off, wherever its bytes are cut") {
    const std::string wire =
        "\xff\xfb\x01\xff\xfd\x00\xff\xfb\x03ok\xff\xff\xff\xfa\x2c\x6b\xff\xff\xff\xf0"
        "\xff\xf1\r\x00\xff\xfb\x01\xff\xfd\x2c\n"s;
    for (std::size_t cut = 0; cut <= wire.size(); ++cut) {
        link::Telnet telnet;
        std::string data = telnet.decode(wire.substr(0, cut));
        data += telnet.decode(wire.substr(cut));
        CHECK(data == "ok\xff\r\x00\n"s);
        CHECK(telnet.take_answers() ==
              "\xff\xfb\x00\xff\xfd\x00\xff\xfe\x01\xff\xfd\x03\xff\xfc\x2c"s);
        CHECK(telnet.encode("a\xff") == "a\xff\xff");
    }
}

TEST_CASE("a loop that a dead host sent over a network is not taken as drawn") {
    const test::TemporaryFolder home;
    write_file(home / "loop.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="40mm"
        height="40mm" viewBox="0 0 40 40"><path d="M5 5h9v9h-9z" fill="none" stroke="red"/></svg>)");
    const Job job =
        prepare(read_input(home / "loop.svg"), {.machine = "grbl-z"}, {Mode::Kind::plot}).job;
    const std::string folder = home / "jobs";
    journal::Journal(folder, job, simulator_port).record({});

    // The carriage stands where the loop both starts and ends.
    Operator nobody;
    Plotter plotter(job.machine, simulator_port, nobody);
    plotter.set_origin(nobody);
    plotter.jog(start(job.plot.passes[0].strokes[0]) - job.machine.travel.origin, nobody);
    const auto drawn_if_sent_to = [&](const std::string& port) {
        UnfinishedPlot plot{job, port, {}, folder, unfinished_plots(folder).at(0)};
        plot.checkpoint.queued = QueuedMoves{{1, 0}};
        (void)plotter.check(plot, nobody);
        return plot.checkpoint.ink_end.along;
    };
    CHECK(drawn_if_sent_to("/dev/ttyUSB0") > 30);
    CHECK(drawn_if_sent_to("tcp://127.0.0.1:23") == 0);
}
