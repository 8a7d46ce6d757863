// Chooses the machine and its port, connects, and leads to the setup.

import { choose } from "./changes.js";
import { button, disclosure, field, section } from "./controls.js";
import { make, setChoices, setText } from "./dom.js";
import { formatSize } from "./format.js";
import { connect } from "./plotter_actions.js";
import { SIMULATOR, command, plotterStore } from "./plotter_store.js";
import { openSetup } from "./setup.js";
import { notify, store, subscribe } from "./store.js";

const SIMULATOR_SPEEDS = [1, 10, 100];
const STEPS = [
  ["lift", "Pen lift"],
  ["axes", "Axes and size"],
  ["pen", "Pen heights"],
  ["test", "Test drawing"],
];

/** @param {import("./api.js").Choices} choices Each a value and its label. */
const portChoices = ({ ports, port_products }) =>
  ports.flatMap((port) =>
    port === SIMULATOR
      ? SIMULATOR_SPEEDS.map((speed) => [`${SIMULATOR} ${speed}`, `Simulator, ${speed}×`])
      : [[port, port_products[port] ? `${port} (${port_products[port]})` : port]],
  );

export function connectionSection() {
  const machine = make("select", { id: "machine" });
  const port = make("select", { id: "port" });
  const about = make("p", { id: "about-machine", className: "hint grow" });
  const isConnected = () => store.state?.plotter.phase !== "disconnected";
  const toggle = button("Connect", () => (isConnected() ? command("disconnect") : connect()), {
    id: "connect",
  });
  // One machine's heights mean something else on another.
  machine.addEventListener("change", () =>
    choose({ machine: machine.value, speed: null, "pen-up": null, "pen-down": null }),
  );
  port.addEventListener("change", () => {
    const [name, speed] = port.value.split(" ");
    plotterStore.chosenPort = name === SIMULATOR ? name : port.value;
    if (name === SIMULATOR) plotterStore.simulatorSpeed = Number(speed);
    notify();
  });

  subscribe(({ drawing, plotter }) => {
    if (!store.choices) return;
    // The server's own machine may be a file, which is in no list.
    const names = new Set([drawing.machine, ...store.choices.machines.map(({ name }) => name)]);
    const listed = [...names].sort().map((name) => [name, name || "Choose…"]);
    setChoices(machine, listed);
    const isListed = store.choices.ports.includes(plotterStore.port);
    const unplugged = isListed ? [] : [[plotterStore.port, `${plotterStore.port} (unplugged)`]];
    setChoices(port, [...unplugged, ...portChoices(store.choices)]);
    if (!store.changing) machine.value = drawing.machine;
    const { port: chosen, simulatorSpeed, machine: known } = plotterStore;
    port.value = chosen === SIMULATOR ? `${SIMULATOR} ${simulatorSpeed}` : chosen;
    machine.disabled = port.disabled = isConnected();
    setText(toggle, isConnected() ? "Disconnect" : "Connect");
    toggle.disabled = isConnected() && plotter.phase !== "idle";
    const facts = [known && formatSize(known.size_mm), plotter.controller || known?.description];
    setText(about, facts.filter(Boolean).join(" · "));
  });
  return section(
    "Plotter",
    make("div", "columns", field("Machine", machine), field("Port", port)),
    make("div", "row end", about, toggle),
  );
}

export function setupSection() {
  const whole = button("Set up a plotter…", () => openSetup(), { id: "set-up", icon: "plus" });
  const steps = STEPS.map(([step, label]) => button(label, () => openSetup(step)));
  const hint = make("p", "hint");
  const again = make("div", "stack", hint, make("div", "columns", ...steps));
  subscribe(({ drawing, plotter }) => {
    const isBusy = plotter.phase !== "idle" && plotter.phase !== "disconnected";
    for (const each of [whole, ...steps]) each.disabled = isBusy;
    again.hidden = !drawing.machine;
    setText(hint, `Or take one step again, for ${drawing.machine}:`);
  });
  return disclosure("Setup", whole, again).root;
}
