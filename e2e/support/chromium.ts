import { existsSync } from 'node:fs'
import path from 'node:path'

// The headless shell needs half the processor time of the whole browser.
const commandNames = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'chrome.exe',
]
const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** `CHROMIUM_PATH`, else an installed Chromium, else the Linux build that came from npm. */
export async function findChromium(): Promise<string> {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap(folder => commandNames.map(name => path.join(folder, name)))
  const installed = [...onPath, ...usualPlaces].find(file => existsSync(file))
  return installed ?? (await import('@sparticuz/chromium')).default.executablePath()
}

export const chromiumArgs = [
  '--enable-unsafe-swiftshader', // WebGL without a graphics card
  '--disable-quic',
  // Whatever escapes a test's routes, the browser's own requests too, finds no host.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
]
