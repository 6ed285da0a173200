// Stand-ins for Electron's utility processes. They run the real jobs in the test's own process.
import { EventEmitter } from 'node:events'
import { serveJobs } from '../../src-main/jobs/serve-jobs'

export class Workers {
  /** Every job that reached a worker, oldest first: `{ name, input, isCancelled, isOver, kill() }`. */
  jobs = []
  private held = new Map()
  private all = []

  named(name) {
    return this.jobs.filter((job) => job.name === name)
  }

  /** Jobs of this name occupy their worker until they are cancelled, or the returned function lets them run. */
  hold(name) {
    const starts = []
    this.held.set(name, starts)
    return () => {
      this.held.delete(name)
      starts.forEach((start) => start())
    }
  }

  fork() {
    const worker = new EventEmitter()
    const port = new EventEmitter()
    const tellPort = (data) => port.emit('message', { data })
    let job
    let isAlive = true

    port.postMessage = (message) => {
      const copy = structuredClone(message)
      if (message.type !== 'progress') job.isOver = true
      setImmediate(() => isAlive && worker.emit('message', copy))
    }
    worker.kill = () => {
      if (!isAlive) return
      isAlive = false
      if (job) tellPort({ type: 'cancel', id: job.id })
      setImmediate(() => worker.emit('exit', 1))
    }
    worker.postMessage = (message) => {
      if (message.type === 'cancel') {
        job.isCancelled = true
        tellPort(message)
        return job.start()
      }
      const copy = structuredClone(message)
      let hasStarted = false
      const start = () => {
        if (hasStarted || !isAlive) return
        hasStarted = true
        tellPort(copy)
      }
      job = { ...copy, isCancelled: false, isOver: false, kill: worker.kill, start }
      this.jobs.push(job)
      if (this.held.has(job.name)) this.held.get(job.name).push(start)
      else setImmediate(start)
    }
    serveJobs(port)
    this.all.push(worker)
    return worker
  }

  /** Ends every worker without telling its lane, so that nothing more happens. */
  abandon() {
    for (const worker of this.all) {
      worker.removeAllListeners()
      worker.kill()
    }
  }
}
