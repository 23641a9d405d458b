// The browser's half of stack.cpp. Emscripten links this in as a library.
//
// With JavaScript Promise Integration, a browser runs a `promising` call on a new stack of about a
// megabyte. Without it, all segments share the one stack, so they are small.

addToLibrary({
  segment_bytes: () => (WebAssembly.promising ? 64 : 16) * 1024,

  /** @param {number} job */
  run_job_with_room: (job) => {
    try {
      // Arguments go on the stack, so this fails unless there is room for a small segment.
      Reflect.apply(() => {}, null, (Module.ballast ??= Array(12_000).fill(0)));
    } catch {
      return false;
    }
    // A job never waits, so it has ended when either call returns.
    if (WebAssembly.promising) WebAssembly.promising(wasmExports.run_job)(job).catch(() => {});
    else wasmExports.run_job(job);
    return true;
  },
});
