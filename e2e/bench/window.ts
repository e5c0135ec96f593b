import { logInByClick, openDesktop } from './desktop'
import { inTurns, median, printRow, timed } from './measure'

export async function benchLargeResponse(servers) {
  const { app } = await openDesktop(null)
  await app.call('setPreferences', { checkTokens: false })
  for (const name of ['oneLine1', 'oneLine10', 'manyLines1', 'manyLines10'])
    await app.addProfile(servers[name], { name })
  await app.page.evaluate(() => {
    new PerformanceObserver((list) =>
      window.longTasks?.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ entryTypes: ['longtask'] })
  })
  const showAndSearch = (name: string) => async () => {
    await app.call('clearHistory')
    await app.switchTo(name)
    await app.page.evaluate(() => (window.longTasks = []))
    const showing = await logInByClick(app)
    const searching = await timed(async () => {
      await app.field('Find').fill('needle')
      await app.page.waitForFunction(() => document.querySelector('.match.current'))
    })
    // The browser reports no task under 50 ms.
    return {
      ms: showing + searching,
      longest: await app.page.evaluate(() => Math.max(50, ...window.longTasks)),
    }
  }
  for (const [shape, label] of [
    ['oneLine', 'on one line'],
    ['manyLines', 'on 200,000 lines'],
  ]) {
    const [large, small] = await inTurns(5, showAndSearch(`${shape}10`), showAndSearch(`${shape}1`))
    printRow(
      `Showing and searching 10 MB ${label}; 1 MB`,
      ...[large, small].map((runs) => median(runs.map(({ ms }) => ms))),
      'ms',
      12,
    )
    printRow(
      'Its longest renderer task; the limit',
      median(large.map(({ longest }) => longest)),
      100,
      'ms',
      1,
    )
  }
  await app.running.close()
}

export async function benchCheckAll({ slow }) {
  const { app } = await openDesktop(null)
  for (let index = 0; index < 100; index++)
    await app.addProfile(slow, { name: `campus ${index}`, user: `user${index}` })
  await app.command('Overview')
  await app.button('Check all').waitFor()
  const checkAll = () =>
    app.page.evaluate(async () => {
      await new Promise((resolve) => setTimeout(resolve, 1000))
      const start = performance.now()
      const button = document.querySelector('.page-header .primary')
      const until = async (label) => {
        while (button.textContent !== label) await new Promise((resolve) => setTimeout(resolve, 10))
      }
      button.click()
      await until('Cancel')
      await until('Check all')
      if (!document.body.textContent.includes('100 of 100 checked, 0 failed'))
        throw new Error('A login failed.')
      return performance.now() - start
    })
  const [samples] = await inTurns(5, checkAll)
  printRow(
    'Check all, 100 profiles; 13 rounds of 200 ms',
    median(samples),
    Math.ceil(100 / 8) * 200,
    'ms',
    1.2,
  )
  await app.running.close()
}
