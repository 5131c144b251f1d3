// Loaded into an operator from outside: on SIGUSR2 it prints how much of the heap is alive.
process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  console.log(`heap ${process.memoryUsage().heapUsed}`);
});
