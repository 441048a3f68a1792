/** Which of Vite's requests ask for a source's code. */
import type { Connect } from "vite";
import { ASSET_QUERY, pathOf, queryOf, SOURCE_ID, VIRTUAL_ID } from "./ids.ts";

/** The module is Vite's wrapper, which starts the worker. */
const WORKER_QUERY = /[?&](shared)?worker(&|$)/;

export const COMPILED_ID = { include: [SOURCE_ID], exclude: [ASSET_QUERY, WORKER_QUERY, VIRTUAL_ID] };

/** Vite serves an unknown extension as it is unless it is marked `?import`, which workers and script tags are not. */
export const markAsImport: Connect.NextHandleFunction = (request, _response, next) => {
  const { url = "" } = request;
  if (SOURCE_ID.test(url) && !/[?&]import(&|$)/.test(url)) {
    request.url = `${pathOf(url)}?import${queryOf(url).replace("?", "&")}`;
  }
  next();
};
