/** For a worker's entry file. */
export { serveJobs } from '../jobs/serve.ts';
