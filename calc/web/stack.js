// The browser's half of stack.cpp. Emscripten links this in as a library.
//
// With JavaScript Promise Integration, a browser runs a `promising` call on a new stack of about a
// megabyte. Without it, all segments share the one stack, so they are small.

addToLibrary({
  segment_bytes: () => (WebAssembly.promising ? 64 : 16) * 1024,

  /** @param {number} job */
  run_job_with_room: (job) => {
    try {
      // This fails unless there is room for a small segment. It must be WebAssembly that tries,
      // since a browser may keep JavaScript's calls and arguments elsewhere.
      wasmExports.descend(3000);
    } catch {
      return;
    }
    // A job never waits, so it has ended when either call returns.
    if (WebAssembly.promising) WebAssembly.promising(wasmExports.run_job)(job).catch(() => {});
    else wasmExports.run_job(job);
  },
});
