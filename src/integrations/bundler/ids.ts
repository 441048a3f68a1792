/** A bundler names a module by its path and, it may be, a query. */
export const SOURCE_ID = /^[^?]*\.tsx-case(\?|$)/i;
export const TYPESCRIPT_ID = /^[^?]*\.([cm]?ts|[jt]sx)(\?|$)/;
/** The module is the file's text or address, not its code. */
export const ASSET_QUERY = /[?&](raw|url)(&|$)/;
export const VIRTUAL_ID = /^\0/;

export function pathOf(id: string): string {
  return id.replace(/\?.*/s, "");
}

export function queryOf(id: string): string {
  return id.slice(pathOf(id).length);
}
