import { once } from 'node:events'
import http from 'node:http'
import path from 'node:path'
import { loginAnswer } from '../main/testing/responses'
import { answering, closeServers, listen, serveTls } from '../main/testing/servers'
import { ROOT } from './support/find-hosts'
import { expect, test } from './support/fixtures'

test.afterEach(closeServers)

/** A server that the window must never reach. */
async function bystander() {
  const { port, sockets } = await listen(http.createServer((_, response) => response.end()))
  return { url: `http://127.0.0.1:${port}/`, sockets }
}

test('a server’s page and message stay text: nothing runs and nothing loads', async ({ app }) => {
  const { url, sockets } = await bystander()
  const markup = `<script>window.ran = 1</script><img src="${url}" onerror="window.ran = 1"><a href="${url}">Go on</a>`
  const page = `<html><head><link rel="preconnect" href="${url}"><meta http-equiv="refresh" content="0;${url}"></head><h1>Maintenance</h1>${markup}</html>`
  await app.addProfile(await serveTls(answering(page)))
  await app.attempt()
  await (await app.tab('Preview')).getByText('Go on').click()
  await app.addProfile(await serveTls(answering(loginAnswer('xml', { code: -1, message: markup }))), {
    name: '<b>name</b>',
  })
  await app.attempt()
  await expect(app.verdict).toContainText(markup)
  expect([await app.page.evaluate(() => window.ran), sockets.size]).toEqual([undefined, 0])
})

test('the content security policy refuses injected markup, scripts and other hosts', async ({ app }) => {
  const { url, sockets } = await bystander()
  const outcomes = await app.page.evaluate(async (target) => {
    const attempts = [
      () => (document.createElement('div').innerHTML = '<b>x</b>'),
      () => (document.createElement('script').text = 'window.ran = 1'),
      () => fetch(target, { mode: 'no-cors' }),
      () => Object.assign(new Image(), { src: target }).decode(),
    ]
    return (await Promise.allSettled(attempts.map((attempt) => Promise.resolve().then(attempt)))).map(
      ({ status }) => status,
    )
  }, url)
  expect([outcomes, sockets.size]).toEqual([Array(4).fill('rejected'), 0])
})

test.describe('@desktop', () => {
  test('the renderer has no Node, and only named operations', async ({ app }) => {
    expect(
      await app.page.evaluate(() => [
        typeof require,
        typeof process,
        typeof Buffer,
        Object.keys(window.cookbook),
        location.href,
      ]),
    ).toEqual(['undefined', 'undefined', 'undefined', ['operations', 'onEvent'], 'cookbook://console/'])
    const preferences = await app.running.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    )
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
    })
    expect(preferences.enableBlinkFeatures).toBeFalsy()
  })

  test('the window’s session has no network and no files, with or without the page’s policy', async ({
    app,
  }) => {
    const { url, sockets } = await bystander()
    const outcomes = await app.running.electron.evaluate(
      async ({ BrowserWindow }, urls) => {
        const { session } = BrowserWindow.getAllWindows()[0].webContents
        const load = (target) =>
          new BrowserWindow({ show: false, webPreferences: { session } }).loadURL(target).then(
            () => 'loaded',
            ({ code }) => code,
          )
        const outside = await session.fetch('cookbook://console/..%2F..%2Fmain/index.cjs')
        return [...(await Promise.all(urls.map(load))), outside.status]
      },
      [url, `file://${ROOT}/LICENSE`],
    )
    expect([outcomes, sockets.size]).toEqual([['ERR_BLOCKED_BY_CLIENT', 'ERR_BLOCKED_BY_CLIENT', 404], 0])
  })

  test('navigation, new windows and permissions are refused', async ({ app }) => {
    const outcomes = await app.page.evaluate(async () => {
      const refused = [
        window.open('cookbook://console/'),
        await Notification.requestPermission(),
        await navigator.clipboard.readText().catch(() => 'denied'),
      ]
      location.href = 'cookbook://console/icon.png'
      await new Promise((resolve) => setTimeout(resolve, 500))
      return [...refused, location.href]
    })
    expect(outcomes).toEqual([null, 'denied', 'denied', 'cookbook://console/'])
  })

  test('a call from a foreign frame is refused', async ({ app }) => {
    const replies = await app.running.electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const [own] = BrowserWindow.getAllWindows()
        const ask = ({ webContents }) => webContents.executeJavaScript('cookbook.operations.recallView({})')
        const other = new BrowserWindow({
          show: false,
          webPreferences: { preload, session: own.webContents.session },
        })
        await other.loadURL('cookbook://console/')
        const fromOthers = [await ask(own), await ask(other)]
        await own.loadURL('cookbook://console/icon.png')
        return [...fromOthers, await ask(own)]
      },
      path.join(ROOT, 'out/preload/index.cjs'),
    )
    const refusal = { ok: false, message: expect.stringContaining('foreign frame') }
    expect(replies).toMatchObject([{ ok: true }, refusal, refusal])
  })
})

test('@browser a call with no key, or a foreign Host or Origin, is refused', async ({ app }) => {
  const url = new URL(app.running.url)
  const key = { 'x-console-key': url.hash.slice('#key='.length) }
  const statusOf = async (headers, pathname = '/api/getState') => {
    const [response] = await once(
      http.request({ host: url.hostname, port: url.port, path: pathname, method: 'POST', headers }).end('{}'),
      'response',
    )
    return response.destroy().statusCode
  }
  expect(await statusOf({ ...key, Origin: url.origin })).toBe(200)
  expect([
    await statusOf({}),
    await statusOf({ 'x-console-key': 'a guess' }),
    await statusOf({}, '/api/events'),
  ]).toEqual([401, 401, 401])
  for (const foreign of [
    { Host: `evil.test:${url.port}` },
    { Origin: 'http://evil.test' },
    { Origin: 'null' },
    { Origin: 'http://127.0.0.1:1' },
  ]) {
    expect(await statusOf({ ...key, ...foreign })).toBe(403)
  }
  expect(await statusOf({}, '/../../package.json')).toBe(404)
  expect([url.hostname, app.page.url()]).toEqual(['127.0.0.1', `${url.origin}/`])
})
