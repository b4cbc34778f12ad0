// The page's side of the worker. Nothing can interrupt Python there, so to stop it is to start another.

export class Stopped extends Error {}

export class Runner {
  #worker;
  #ready;
  #listener;
  #last = Promise.resolve();

  constructor() {
    this.#start();
  }

  #start() {
    const worker = (this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    this.loaded = false;
    this.#ready = this.#until("ready").then(() => (this.loaded = true));
    this.#ready.catch(() => {}); // whoever asks next is told
    worker.onmessage = ({ data }) => this.#listener(data);
    worker.onerror = (event) => this.#listener({ crash: event.message ?? "the worker could not be loaded" });
  }

  #until(kind, onOutput = () => {}) {
    return new Promise((resolve, reject) => {
      this.#listener = (message) => {
        if (kind in message) resolve(message[kind]);
        else if ("output" in message) onOutput(message.output);
        else reject(message.stopped ? new Stopped() : new Error(message.crash));
      };
    });
  }

  /** The answer, once earlier requests have theirs. `job.wanted` is looked at then, and `job.started` is called. */
  ask(request, job) {
    const answer = this.#last.then(async () => {
      await this.#ready;
      if (!job.wanted) throw new Stopped();
      job.started?.();
      this.busy = true;
      const answered = this.#until("answer", job.onOutput);
      this.#worker.postMessage(request);
      try {
        return await answered;
      } catch (error) {
        this.#worker.terminate();
        this.#start();
        throw error;
      } finally {
        this.busy = false;
      }
    });
    this.#last = answer.catch(() => {});
    return answer;
  }

  stop() {
    if (this.busy) this.#listener({ stopped: true });
  }
}
