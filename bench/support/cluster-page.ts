// The page that the atlas is compared with: every point as GeoJSON, clustered in the browser.
import GeoJSON from 'ol/format/GeoJSON.js'
import VectorLayer from 'ol/layer/Vector.js'
import OlMap from 'ol/Map.js'
import { fromLonLat } from 'ol/proj.js'
import Cluster from 'ol/source/Cluster.js'
import VectorSource from 'ol/source/Vector.js'
import { Circle, Fill, Style, Text } from 'ol/style.js'
import View from 'ol/View.js'

const [lat, lon, zoom] = new URLSearchParams(location.search).get('at')!.split(',').map(Number)
const points = new VectorSource({ url: '/places.geojson', format: new GeoJSON() })
const image = new Circle({ radius: 14, fill: new Fill({ color: 'skyblue' }) })
const clusters = new VectorLayer({
  source: new Cluster({ source: points, distance: 52 }),
  style: one => new Style({ image, text: new Text({ text: String(one.get('features').length) }) }),
})
const target = document.querySelector('div')!
const map = new OlMap({
  target,
  layers: [clusters],
  controls: [],
  view: new View({ center: fromLonLat([lon, lat]), zoom }),
})
points.once('featuresloadend', () =>
  map.once('rendercomplete', () => target.setAttribute('aria-busy', 'false')),
)
