import { findHosts } from './find-hosts'

/** Ends every run by saying which hosts it covered. */
export default class HostReporter {
  printsToStdio() {
    return false
  }

  async onEnd() {
    const hosts = Object.entries(await findHosts())
    const leftOut = hosts.flatMap(([name, host]) =>
      'leftOut' in host ? [{ name, reason: host.leftOut }] : [],
    )
    for (const { name, reason } of leftOut)
      process.stderr.write(`\nLEFT OUT: the ${name} host was not tested, because ${reason}.\n`)

    const lacksRequired = leftOut.some(({ name }) => process.env.REQUIRE_HOSTS?.split(',').includes(name))
    const ranOnNeither = process.env.CI === 'true' && leftOut.length === hosts.length
    return lacksRequired || ranOnNeither ? { status: 'failed' } : undefined
  }
}
