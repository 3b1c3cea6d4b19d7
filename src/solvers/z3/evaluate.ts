/** What runs inside z3's worker, in Node and in the browser alike. */

/** The part of z3's Emscripten module that is needed. */
export interface Z3Module {
  readonly HEAPU8: Uint8Array;
  ccall(name: string, returns: 'string', types: readonly 'number'[], values: readonly number[]): string;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_global_param_reset_all(): void;
  _set_noop_error_handler(context: number): void;
}

/** The worker's messages: that it has loaded, then one output for each script. A failure ends it. */
export type Z3Message = { readonly ready: true } | { readonly output: string } | { readonly failed: true };

export interface Z3Worker {
  send(script: string): void;
  /** Only a busy worker may keep a Node process alive. */
  setBusy(busy: boolean): void;
  end(): void;
}

/**
 * Runs a script in a fresh context. The call is synchronous, so z3 starts no thread and a page needs no
 * special headers. Node's worker gets this function as source text: it must refer to nothing outside itself.
 */
export function evaluate(z3: Z3Module, script: string): string {
  const bytes = new TextEncoder().encode(`${script}\0`);
  const text = z3._malloc(bytes.length);
  z3.HEAPU8.set(bytes, text);
  // Options that a script sets are global, and would outlive it.
  z3._Z3_global_param_reset_all();
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context(config);
  z3._set_noop_error_handler(context);
  const output = z3.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'number'], [context, text]);
  z3._Z3_del_context(context);
  z3._Z3_del_config(config);
  z3._free(text);
  return output;
}
