import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { createAuthority } from '../practice/certificates'
import { lacks } from '../testing/programs'
import { loginAnswer } from '../testing/responses'
import { scratchFolder, scratchServer } from '../testing/scratch'
import { answering, authority, closedPort, closeServers, serveProxy, serveTls } from '../testing/servers'
import { tryLogin } from '../testing/target'
import { parseProxy } from './proxy'
import { createTrustStore } from './trust'

afterEach(closeServers)
const through = (address: string, network = {}) => ({
  network: { proxy: parseProxy(address, 'profile'), ...network },
})

test('system roots, an extra CA and a proxy with a password work together', async () => {
  const campus = await createAuthority('Campus CA')
  const server = await serveTls(answering(loginAnswer('xml')), { issuer: campus })
  const proxy = await serveProxy({ login: 'me:pr@xy secret', secure: true })
  const trust = createTrustStore(() => [authority.pem])(campus.pem)
  const address = proxy.url.replace('//', '//me:pr%40xy%20secret@')
  const attempt = await tryLogin(
    { origin: `https://campus.test:${server.port}` },
    through(address, { trust }),
  )

  expect(attempt.verdict.ok).toBe(true)
  expect(proxy.asked).toEqual([`campus.test:${server.port}`])
  expect(attempt.exchange!.timings.map(({ phase }) => phase)).toEqual([
    'connect',
    'proxy',
    'tls',
    'wait',
    'download',
  ])
  expect(server.requests[0].headers).not.toHaveProperty('proxy-authorization')
  expect(JSON.stringify(attempt)).not.toContain('secret')
})

test('a refused certificate is shown through a proxy too, and gets no request', async () => {
  const server = await serveTls(answering(''))
  const attempt = await tryLogin({ origin: server.origin }, through((await serveProxy()).url))
  expect(attempt.exchange!.tls).toMatchObject({ verified: false, chain: [{ issuer: 'Test CA' }] })
  expect(server.requests).toEqual([])
})

test.skipIf(lacks('tinyproxy'))('a real tinyproxy', async () => {
  const server = await scratchServer()
  const port = await closedPort()
  const configuration = path.join(scratchFolder(), 'tinyproxy.conf')
  writeFileSync(
    configuration,
    `Port ${port}\nListen 127.0.0.1\nBasicAuth me madeup\nConnectPort ${server.port}\n`,
  )
  const tinyproxy = spawn('tinyproxy', ['-d', '-c', configuration], { stdio: 'ignore' })
  onTestFinished(() => void tinyproxy.kill('SIGKILL'))
  await vi.waitFor(() => once(net.connect(port, '127.0.0.1').end(), 'connect'), { timeout: 20_000 })
  const causeOf = async (login: string, target = server) =>
    (await tryLogin(target, through(`${login}127.0.0.1:${port}`))).verdict.cause

  expect(await causeOf('me:madeup@')).toBeNull()
  expect(await causeOf('')).toBe('proxy-auth-required')
  expect(await causeOf('me:wrong@')).toBe('proxy-auth-required')
  expect(await causeOf('me:madeup@', { origin: `https://127.0.0.1:${await closedPort()}` })).toBe(
    'proxy-refused',
  )
  expect(server.logins()).toHaveLength(1)
})
