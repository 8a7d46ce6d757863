// The real plotline, plotting on the real plotline-sim over TCP.
#include <list>
#include <optional>

#include "common/machine/profile.hpp"
#include "plotline/plotter.hpp"
#include "tests/end_to_end/user.hpp"
#include "tests/support/network.hpp"

using namespace plotline;

namespace {

/// A user whose plotter is on the network.
struct RemoteUser : test::User {
    RemoteUser(const std::string& name, const std::string& options,
               std::optional<test::Relay::Habits> habits)
        : machine(name), plotter(plug_in("--listen 127.0.0.1:0 --machine " + name + options)) {
        std::string address = test::address_of(plotter);
        if (habits) address = relay.emplace(address, *habits).address();
        begin("plot calibration.svg --yes --machine " + name + " --port " + address);
    }

    void begin(const std::string& arguments) {
        host.reset(new test::Process(start(arguments)));  // NOLINT(modernize-make-unique)
    }

    void check_finishes() {
        const test::Result result = host->wait();
        INFO(machine, ": ", result.err);
        REQUIRE(result.status == 0);
        check_drawn(plotter, "calibration.svg", machine);
    }

    std::string machine;
    test::SimulatorProcess plotter;
    std::optional<test::Relay> relay;
    std::unique_ptr<test::Process> host;
};

/// They plot side by side, since they mostly wait.
std::list<RemoteUser> one_of_each_family(const std::string& options,
                                         std::optional<test::Relay::Habits> habits = {}) {
    std::list<RemoteUser> users;
    for (const char* machine :
         {"plotline-uno", "grbl-z", "fluidnc", "marlin", "axidraw-v3", "hp7475a"}) {
        users.emplace_back(machine, options, habits);
    }
    return users;
}

void check_fails_and_resumes(std::list<RemoteUser> users, const std::string& cause) {
    for (RemoteUser& user : users) {
        const test::Result failed = user.host->wait();
        INFO(user.machine, ": ", failed.err);
        CHECK(failed.status == 3);
        CHECK_SAYS(failed.err, cause);
        CHECK_SAYS(failed.err, "plotline resume");
        user.host_was_killed = true;
        user.begin("resume --yes");
    }
    for (RemoteUser& user : users) user.check_finishes();
}

}  // namespace

TEST_CASE("every family plots over a slow network, through a relay that speaks Telnet") {
    const test::Relay::Habits slow{.delay = std::chrono::milliseconds(5), .telnet = true};
    for (RemoteUser& user : one_of_each_family(" --speed max", slow)) user.check_finishes();
}

TEST_CASE("a dropped connection stops a plot, which goes on at the same address without a gap") {
    check_fails_and_resumes(one_of_each_family(" --speed max --fault disconnect=10"),
                            "the connection to tcp://127.0.0.1:");
}

TEST_CASE("a peer that goes silent stops a plot, and what it swallowed is drawn afterwards") {
    check_fails_and_resumes(one_of_each_family(" --speed max", {{.silent_after = 700}}),
                            "the pen may still be on the paper");
}

TEST_CASE("a plotter on IPv6 takes one host at a time, and connecting does not restart it") {
    const test::User user;
    test::Process plotter(user.home, {"plotline-sim", "--listen", "[::1]:0", "--machine", "grbl-z",
                                      "--speed", "max"});
    test::await("its first line", [&] { return plotter.err().ends_with('\n'); });
    if (plotter.err().find("cannot listen") != std::string::npos) {
        MESSAGE("this system has no IPv6");
        return;
    }
    const std::string address = test::address_of(plotter);
    const std::string on = " --machine grbl-z --port " + address;
    CHECK(user.run("jog 30 40" + on).status == 0);
    Operator nobody;
    const Plotter first(load_machine("grbl-z"), address, nobody);
    CHECK(distance(*first.position(), load_machine("grbl-z").travel.origin) == doctest::Approx(50));
    CHECK_SAYS(user.run("home" + on).err, "no other program is connected");
}
