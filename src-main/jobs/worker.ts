// The entry point of a utility process.
import { serveJobs } from './serve-jobs'

serveJobs(process.parentPort)
