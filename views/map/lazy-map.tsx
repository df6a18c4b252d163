import { css } from '@emotion/css'
import { type ComponentType, useEffect, useState } from 'react'
import { useMapHeight } from './map-frame.js'
import { theme } from './theme.js'

const placeholder = css({
  boxSizing: 'border-box',
  display: 'grid',
  placeContent: 'center',
  justifyItems: 'center',
  gap: 8,
  border: `1px solid ${theme.border}`,
  borderRadius: theme.radius,
  background: theme.surfaceMuted,
  color: theme.text,
  font: `13px/1.4 ${theme.font}`,
})

/**
 * A component that is downloaded when it is first shown. Keystone imports every view into every
 * page, so whatever imports OpenLayers must sit behind this.
 */
export function lazyMap<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined

  return function LazyMap(props: Props) {
    const [Loaded, setLoaded] = useState(() => loaded)
    const [hasFailed, setFailed] = useState(false)
    const height = useMapHeight((props as { height?: number | string }).height)

    useEffect(() => {
      if (Loaded || hasFailed) return
      load().then(
        component => setLoaded(() => (loaded = component)),
        () => setFailed(true),
      )
    }, [Loaded, hasFailed])

    if (Loaded) return <Loaded {...props} />
    return (
      <div className={placeholder} style={{ height }} aria-busy={!hasFailed}>
        {hasFailed ? (
          <>
            <span role="alert">The map could not be downloaded.</span>
            <button type="button" onClick={() => setFailed(false)}>
              Try again
            </button>
          </>
        ) : (
          'Loading the map…'
        )}
      </div>
    )
  }
}
