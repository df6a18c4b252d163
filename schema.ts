import { atlasLists } from 'keystone-atlas/cms'

// Add your own kinds of record here, then run `npm run atlas -- migration NAME`. One made by
// `atlasList` has drafts, history, search, import, export and maps, as places have:
//
//   Coin: atlasList({ fields: { findspot: point(), struck: period(), weight: float() } }),
//
// docs/adopting.md in the package also shows how to add fields and hooks to places.
export const lists = { ...atlasLists }
