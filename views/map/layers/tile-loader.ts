import type ImageTile from 'ol/ImageTile.js'
import type { LoadFunction } from 'ol/Tile.js'
import TileState from 'ol/TileState.js'
import { RequestFailure } from './layer-failure.js'

type TileImage = HTMLImageElement | HTMLCanvasElement

const timeoutMilliseconds = 30_000

/** Loads one layer's tiles, and learns on the way whether their host lets pages read them. */
export class TileLoader {
  lastFailure: unknown
  private allowsCors: boolean | undefined

  /** A tile that came without CORS can be shown, but keeps its canvas from being saved. */
  get forbidsExport(): boolean {
    return this.allowsCors === false
  }

  readonly fromUrl = this.from(url => this.loadImage(url))

  /** `draw` gives null where the layer has nothing to show. */
  from(draw: (url: string, tileCoord: number[]) => Promise<TileImage | null>): LoadFunction {
    return (tile, url) => {
      draw(url, tile.getTileCoord()).then(
        image => (tile as ImageTile).setImage(image ?? document.createElement('canvas')),
        failure => {
          this.lastFailure = failure
          tile.setState(TileState.ERROR)
        },
      )
    }
  }

  private async loadImage(url: string): Promise<HTMLImageElement> {
    if (this.allowsCors !== false) {
      const image = await requestImage(url, 'anonymous')
      if (image) {
        this.allowsCors ??= true
        return image
      }
    }
    const image = this.allowsCors ? null : await requestImage(url, null)
    if (!image) throw new RequestFailure(url, 'tile')
    this.allowsCors = false
    return image
  }
}

/** Gives null when the request fails, and rejects when the host keeps silent. */
export function requestImage(url: string, crossOrigin: 'anonymous' | null) {
  return new Promise<HTMLImageElement | null>((resolve, reject) => {
    const image = new Image()
    // A silent host would otherwise hold the map's few download slots for minutes.
    const timer = setTimeout(() => {
      reject(new RequestFailure(url, 'tile'))
      image.removeAttribute('src')
    }, timeoutMilliseconds)
    image.onload = image.onerror = () => {
      clearTimeout(timer)
      resolve(image.naturalWidth > 0 ? image : null)
    }
    image.crossOrigin = crossOrigin
    image.src = url
  })
}
