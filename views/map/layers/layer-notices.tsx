import { css } from '@emotion/css'
import { Fragment } from 'react'
import { isWebUrl } from '../../../common/layer-rules.js'
import type { LayerDescription } from '../../../common/map-options.js'
import { MapNotice, MapSlot, surface } from '../controls.js'
import { theme } from '../theme.js'
import type { Credit } from './layer-status.js'

const attribution = css({
  '&&': { borderRadius: 4, boxShadow: 'none', opacity: 0.92 },
  padding: '1px 6px',
  fontSize: 11,
  textAlign: 'end',
  overflowWrap: 'anywhere',
  a: { color: 'inherit', textDecorationColor: theme.border },
})

const inlineButton = css({
  padding: 0,
  border: 0,
  background: 'none',
  color: 'inherit',
  font: 'inherit',
  textDecoration: 'underline',
  cursor: 'pointer',
})

/** Always in sight, as OpenStreetMap's terms require, and never read as HTML. */
export function Attribution({ credits }: { credits: Credit[] }) {
  const distinct = [...new Map(credits.map(credit => [credit.text, credit])).values()]
  if (distinct.length === 0) return null
  return (
    <MapSlot at="bottom-right">
      <div role="note" aria-label="Map credits" className={`${surface} ${attribution}`}>
        {distinct.map(({ text, url }, index) => (
          <Fragment key={text}>
            {index > 0 && ' · '}
            {isWebUrl(url) ? (
              <a href={url} target="_blank" rel="noreferrer">
                {text}
              </a>
            ) : (
              text
            )}
          </Fragment>
        ))}
      </div>
    </MapSlot>
  )
}

export function FailureNotice(props: { layers: LayerDescription[]; onRetry(): void }) {
  const titles = new Intl.ListFormat('en-GB').format(props.layers.map(({ title }) => title))
  return (
    <MapSlot at="bottom" order={100}>
      <MapNotice>
        {titles} did not load.{' '}
        <button type="button" className={inlineButton} onClick={props.onRetry}>
          Retry
        </button>
      </MapNotice>
    </MapSlot>
  )
}
