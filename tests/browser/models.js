// Models that several tests open.

/** Numbers from 0 up to 1, the same for the same seed. */
function random(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** A random set cover: any answer is found at once, and none can be proved in a test's time. */
export function hardModel() {
  const next = random(7);
  const wanted = Array.from({ length: 300 }, (_, index) => `p${index}`);
  const services = Array.from({ length: 600 }, (_, index) => ({
    name: `S${index}`,
    outputs: wanted.filter((_, place) => place === index % 300 || next() < 0.025),
  }));
  return JSON.stringify({ title: "Hard", services, query: { provided: [], wanted }, alpha: 0 });
}

/** `count` services, of which only the last two are relevant. */
export function haystack(count) {
  const services = Array.from({ length: count }, (_, index) => ({
    name: `S${index}`,
    availability: 0.9,
    inputs: ["q"],
    outputs: [index < count - 2 ? `other${index}` : "goal"],
  }));
  return JSON.stringify({ title: "Haystack", services, query: { provided: ["q"], wanted: ["goal"] } });
}

export const TABLE = [
  "Service\tInputs\tOutputs\tOutput probabilities\tAvailability",
  "Search\tCity\tFlight\t1\t0,9",
  "Book\tFlight\tTicket\t1\t80%",
].join("\n");
