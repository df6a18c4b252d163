import { css } from '@emotion/css'
import { useEffect, useMemo, useState } from 'react'
import { MapButton, MapSlot } from './controls.js'
import { useMap, useTool } from './map-context.js'
import { ink } from './theme.js'
import { rotation } from './tools/rotation.js'

const rose = css({ '&& button': { touchAction: 'none' } })

export function NorthControl({ onlyWhenTurned }: { onlyWhenTurned: boolean }) {
  const view = useMap().getView()
  const [radians, setRadians] = useState(view.getRotation())
  const [holder, setHolder] = useState<HTMLElement | null>(null)
  useTool(useMemo(() => holder && rotation(holder.querySelector('button')!), [holder]))
  useEffect(() => {
    const follow = () => setRadians(view.getRotation())
    view.on('change:rotation', follow)
    return () => view.un('change:rotation', follow)
  }, [view])

  if (onlyWhenTurned && radians === 0) return null
  const needle = (
    <svg aria-hidden width="18" height="18" viewBox="0 0 24 24" style={{ rotate: `${radians}rad` }}>
      <path d="m12 1 5 11H7z" fill={ink.value} />
      <path d="m12 23 5-11H7z" fill="currentColor" opacity="0.45" />
    </svg>
  )
  return (
    <MapSlot at="top-right" order={30}>
      <div ref={setHolder} className={rose}>
        <MapButton label="Reset to north (drag to rotate)" icon={needle} onClick={() => {}} />
      </div>
    </MapSlot>
  )
}
