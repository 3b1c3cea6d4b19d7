import { serveJobs } from '../../src/internal/worker.ts';

// The project is typed for a window, but here `self` is the worker's end of the channel.
serveJobs(self as unknown as Worker);
