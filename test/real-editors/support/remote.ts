import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

/**
 * Waits for one of ../drivers to connect, and gives an object whose methods run the driver's. Each call is a line of
 * JSON, `[name, ...arguments]`, and is answered by `{ result }` or `{ error }`.
 */
export async function acceptDriver(socketPath) {
  const server = createServer().listen(socketPath);
  const [socket] = await once(server, "connection", { signal: AbortSignal.timeout(45_000) }).finally(() =>
    server.close(),
  );
  const lines = createInterface({ input: socket.on("error", () => {}) })[Symbol.asyncIterator]();
  const call = async (...request) => {
    socket.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await lines.next();
    const { result, error } = done ? { error: "the editor has ended" } : JSON.parse(value);
    if (error) throw new Error(`${request[0]}: ${error}`);
    return result;
  };
  // Without the exception it would be awaited as a promise.
  return new Proxy({}, { get: (_, name) => (name === "then" ? undefined : call.bind(null, name)) });
}
