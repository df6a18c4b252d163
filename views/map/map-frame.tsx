import { css } from '@emotion/css'
import {
  createContext,
  type KeyboardEvent,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import { defaultMapHeight, theme } from './theme.js'

type Frame = { isExpanded: boolean; setExpanded(isExpanded: boolean): void }

const FrameContext = createContext<Frame | null>(null)

export const useFrame = () => useContext(FrameContext)

export function useMapHeight(height: number | string = defaultMapHeight): number | string {
  return useFrame()?.isExpanded ? '100%' : height
}

const frame = css({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr)',
  gridTemplateRows: 'minmax(0, 1fr)',
  rowGap: 8,
  height: '100%',
  '&[role=dialog]': {
    position: 'fixed',
    inset: 0,
    zIndex: 1000,
    boxSizing: 'border-box',
    width: 'auto',
    height: 'auto',
    margin: 0,
    padding: 12,
    border: 0,
    overflow: 'auto',
    overscrollBehavior: 'contain',
    background: theme.surface,
    color: 'inherit',
  },
})

type MapFrameProps = {
  /** Sits under the map, and stays with it in expanded mode. */
  footer?: ReactNode
  fillsParent?: boolean
  children: ReactNode
}

/**
 * Lets a map and its inputs fill the window. A map makes its own frame; a field wraps its lazy map
 * in one, so that the inputs work before OpenLayers has arrived.
 */
export function MapFrame({ footer, fillsParent, children }: MapFrameProps) {
  const element = useRef<HTMLDivElement>(null)
  // While the frame is lifted out, its gap keeps this height, so that the form does not scroll.
  const [gapHeight, setGapHeight] = useState<number | null>(null)
  const isExpanded = gapHeight !== null
  const state = useMemo<Frame>(
    () => ({
      isExpanded,
      setExpanded: expand => setGapHeight(expand ? element.current!.offsetHeight : null),
    }),
    [isExpanded],
  )

  useEffect(() => {
    if (!isExpanded) return
    const lifted = element.current!
    // The top layer escapes ancestors that would trap `position: fixed`, without moving the DOM.
    if ('showPopover' in HTMLElement.prototype) {
      lifted.popover = 'manual'
      lifted.showPopover()
    }
    // Reaches here when focus was lost to the page, as it is when a pressed button goes away.
    const closeOnEscape = (event: globalThis.KeyboardEvent) => {
      if (event.key === 'Escape' && event.target === document.body) setGapHeight(null)
    }
    document.addEventListener('keydown', closeOnEscape)
    return () => {
      document.removeEventListener('keydown', closeOnEscape)
      lifted.removeAttribute('popover')
    }
  }, [isExpanded])

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    if (event.key === 'Tab' && isExpanded) keepFocusInside(event)
    if (event.key !== 'Escape') return
    // An Escape that was used here must not also close a dialog around the map.
    if (isExpanded || event.defaultPrevented) event.stopPropagation()
    if (!event.defaultPrevented) setGapHeight(null)
  }

  return (
    <div style={{ height: gapHeight ?? (fillsParent ? '100%' : undefined), minWidth: 0 }}>
      <div
        ref={element}
        className={frame}
        onKeyDown={onKeyDown}
        {...(isExpanded && { role: 'dialog', 'aria-modal': true, 'aria-label': 'Expanded map' })}
      >
        <FrameContext.Provider value={state}>{children}</FrameContext.Provider>
        {footer}
      </div>
    </div>
  )
}

function keepFocusInside(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('*')].filter(
    element => element.tabIndex >= 0 && !element.matches(':disabled') && element.offsetParent,
  )
  if (event.shiftKey) stops.reverse()
  if (event.target !== stops.at(-1)) return
  event.preventDefault()
  stops[0].focus()
}
