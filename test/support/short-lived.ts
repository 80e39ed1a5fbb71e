/**
 * V8's flags for a process of the tests. It lives for seconds, in which collecting a small heap again and again, and on
 * more threads, is wasted work. On two cores that decides how long the suite takes.
 */
export const ROOMY_HEAP = ['--min-semi-space-size=16', '--initial-old-space-size=256', '--single-threaded-gc'];

/** For a server or a command, whose code is seldom hot for long enough to repay the optimising compiler. */
export const QUICK_START = [...ROOMY_HEAP, '--no-opt', '--wasm-lazy-compilation'];
