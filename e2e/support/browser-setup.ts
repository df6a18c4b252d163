import { findChromium } from './chromium.js'
import { buildProjects } from './projects.js'
import { shareScratchFolder } from './scratch.js'

export default async function setUpBrowserTests() {
  process.env.CHROMIUM_PATH = await findChromium()
  buildProjects({ withAdmin: true })
  return shareScratchFolder()
}
