import { useContext } from 'react'
import type { MapOptions } from '../../common/map-options.js'
import { CompassControl } from './compass-control.js'
import { MapLayers } from './layers/map-layers.js'
import { MapDataContext } from './map-data.js'
import { MapSteeringContext } from './map-steering.js'
import { NearbyRecords } from './nearby-records.js'
import { NorthControl } from './north-control.js'
import { RulerControl } from './ruler-control.js'
import { SearchBox } from './search-box.js'

/** What every map has. A compact one has room for its layers only. */
export function StandardParts({ options, compact }: { options: MapOptions; compact: boolean }) {
  const { findNearby, searchPlaces } = useContext(MapDataContext)
  const { hidesNearby, onPlaceFound } = useContext(MapSteeringContext)
  return (
    <>
      <MapLayers layers={options.layers} />
      <NorthControl onlyWhenTurned={compact} />
      <CompassControl />
      {!compact && <RulerControl />}
      {!compact && searchPlaces && <SearchBox search={searchPlaces} onFound={onPlaceFound} />}
      {!compact && findNearby && !hidesNearby && <NearbyRecords find={findNearby} />}
    </>
  )
}
