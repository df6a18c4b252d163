import { findChromium } from './chromium.js'
import { buildProjects } from './projects.js'

export default async function setUpBrowserTests() {
  process.env.CHROMIUM_PATH = await findChromium()
  buildProjects({ withAdmin: true })
}
