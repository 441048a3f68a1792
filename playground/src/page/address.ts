/** Keeps the page's address and the source in step: `#example=name`, or `#code=…` once it is edited. */
import { messageOf, notify } from "./elements.ts";
import { EXAMPLES } from "./examples.ts";
import { pack, unpack } from "./link.ts";

const DAMAGED =
  "This link is damaged or cut short, so its source cannot be read. Ask for the whole link. Here is the first example instead.";
const UNKNOWN = "This link names an example that does not exist. Here is the first one instead.";

export interface Opened {
  source: string;
  complaint?: string;
}

export async function readAddress(): Promise<Opened> {
  const fragment = location.hash.slice(1);
  const first = { source: EXAMPLES[0].source };
  if (fragment === "") return first;
  if (fragment.startsWith("example=")) {
    const example = EXAMPLES.find(({ name }) => fragment === `example=${name}`);
    return example ? { source: example.source } : { ...first, complaint: UNKNOWN };
  }
  const source = fragment.startsWith("code=") ? await unpack(fragment.slice("code=".length)) : undefined;
  return source === undefined ? { ...first, complaint: DAMAGED } : { source };
}

let saves = 0;

/** False if the address does not hold the source. */
export async function saveInAddress(source: string): Promise<boolean> {
  const [save, before] = [++saves, location.hash];
  try {
    const example = EXAMPLES.find((each) => each.source === source);
    const fragment = example ? `#example=${example.name}` : `#code=${await pack(source)}`;
    if (save === saves && location.hash === before) history.replaceState(null, "", fragment);
    return true;
  } catch (error) {
    notify(messageOf(error));
    return false;
  }
}
