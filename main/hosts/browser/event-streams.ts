import type { ServerResponse } from 'node:http'
import type { AppEvent } from '../../contract/views'

/** One open response for each tab, carrying an event a line. */
export class EventStreams {
  readonly #responses = new Set<ServerResponse>()

  add(response: ServerResponse): void {
    response
      .writeHead(200, { 'Content-Type': 'application/x-ndjson', 'Cache-Control': 'no-store' })
      .flushHeaders()
    this.#responses.add(response)
    response.on('close', () => this.#responses.delete(response))
  }

  send(event: AppEvent): void {
    for (const response of this.#responses) response.write(`${JSON.stringify(event)}\n`)
  }
}
