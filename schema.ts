import { atlasLists } from 'keystone-atlas/cms'

// Add your own lists here, then run `npm run atlas -- migration NAME`.
export const lists = { ...atlasLists }
