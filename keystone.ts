import { atlasConfig } from 'keystone-atlas/cms'
import { lists } from './schema.js'

export default atlasConfig({ lists, runHooksOnImport: true })
