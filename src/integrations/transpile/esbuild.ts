/** esbuild's `transform`. Ctrl-C ends its process, but a program that handles the signal may go on importing. */
import {
  type Message,
  stop,
  type TransformFailure,
  type TransformOptions,
  type TransformResult,
  transform,
  transformSync,
} from "esbuild";
import { missingBinaryError } from "../../project/errors.ts";

/** Empty unless the fault is in the code. */
export function messagesOf(error: unknown): Message[] {
  return (error as Partial<TransformFailure>).errors ?? [];
}

export async function transformWithRestart(code: string, options: TransformOptions): Promise<TransformResult> {
  try {
    return await transform(code, options);
  } catch (error) {
    if (messagesOf(error).length > 0) throw error;
    await stop();
  }
  try {
    // Not awaited: esbuild throws at once only if it cannot find its binary.
    return transform(code, options);
  } catch {
    throw missingBinaryError("esbuild");
  }
}

export function transformSyncWithRestart(code: string, options: TransformOptions): TransformResult {
  try {
    return transformSync(code, options);
  } catch (error) {
    if (messagesOf(error).length > 0) throw error;
    void stop();
  }
  try {
    return transformSync(code, options);
  } catch (error) {
    const isMissing = messagesOf(error).length === 0 && /could not be found|another platform/.test(String(error));
    throw isMissing ? missingBinaryError("esbuild") : error;
  }
}
