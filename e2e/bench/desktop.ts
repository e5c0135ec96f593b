import { Console } from '../support/console'
import { newFolder } from './measure'

export async function openDesktop(server, dataFolder = newFolder()) {
  const app = new Console('desktop', dataFolder)
  await app.start()
  return { app, profileId: server && (await app.addProfile(server)) }
}

/** Clicks Log in, and resolves once the window shows the new response. Timed in the page, clear of Playwright's delays. */
export function logInByClick(app: Console, times = 1) {
  return app.page.evaluate(async (count) => {
    const until = async (condition) => {
      while (!condition()) await new Promise(requestAnimationFrame)
    }
    const start = performance.now()
    const button = document.querySelector('.login-form [type=submit]')
    for (let done = 0; done < count; done++) {
      const before = document.querySelector('.cm-content')
      button.click()
      await until(
        () =>
          ![null, before].includes(document.querySelector('.cm-content')) && button.ariaDisabled !== 'true',
      )
    }
    await new Promise(requestAnimationFrame)
    return performance.now() - start
  }, times)
}
